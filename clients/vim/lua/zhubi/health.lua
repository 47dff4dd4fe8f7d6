-- :checkhealth zhubi

local M = {}

local DOCTOR_TIMEOUT = 60000

function M.check()
  vim.health.start("zhubi")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("Neovim 0.11 or later is needed.")
  end

  local program = vim.fn["zhubi#program#Find"]()
  if program == "" then
    return vim.health.error(vim.fn["zhubi#program#Missing"]())
  end
  vim.health.ok("Program: " .. program)

  local client = vim.lsp.get_clients({ name = "zhubi" })[1]
  if client then
    vim.health.ok(("The server is running. Buffers checked: %d"):format(vim.tbl_count(client.attached_buffers)))
  else
    vim.health.info("The server is not running. It starts for the first buffer that holds Chinese.")
  end

  vim.health.start("zhubi doctor")
  local doctor = vim.system({ program, "doctor" }, { text = true }):wait(DOCTOR_TIMEOUT)
  if doctor.code == 0 then
    vim.health.ok("The models load and work.")
  else
    vim.health.error(("It failed with status %d."):format(doctor.code))
  end
  vim.health.info(vim.trim((doctor.stdout or "") .. (doctor.stderr or "")))
end

return M
