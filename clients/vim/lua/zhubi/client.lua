-- The client for Neovim, on the built-in one. autoload/zhubi.vim calls these functions.

local M = {}

-- Neovim does not redraw for new diagnostics, so zhubi#Count() in a status line would lag.
vim.api.nvim_create_autocmd("DiagnosticChanged", {
  group = vim.api.nvim_create_augroup("zhubi_client", {}),
  callback = function(event)
    if vim.fn.getbufvar(event.buf, "zhubi_checked", 0) == 1 then
      vim.schedule(function()
        vim.cmd("redrawstatus!")
      end)
    end
  end,
})

local function settings()
  return vim.fn["zhubi#options#Settings"]()
end

local function clients(buffer)
  return vim.tbl_filter(function(client)
    return not client:is_stopped()
  end, vim.lsp.get_clients({ name = "zhubi", bufnr = buffer }))
end

local function findings()
  return vim.tbl_filter(function(diagnostic)
    return diagnostic.source == "zhubi"
  end, vim.diagnostic.get(0))
end

--- Calls `action` with the namespace of this buffer's findings, if it has any.
local function with_findings(action)
  local first = findings()[1]
  if first then
    action(first.namespace)
  else
    vim.notify("zhubi: no findings")
  end
end

--- The cursor if it is on a finding, or else the nearest finding in its line.
local function target()
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local nearest, least = column, math.huge
  for _, finding in ipairs(findings()) do
    if finding.lnum <= row - 1 and row - 1 <= finding.end_lnum then
      local first = finding.lnum == row - 1 and finding.col or 0
      local last = finding.end_lnum == row - 1 and finding.end_col - 1 or math.huge
      local distance = math.max(0, first - column, column - last)
      if distance < least then
        nearest, least = distance == 0 and column or first, distance
      end
    end
  end
  return { row, nearest }
end

function M.attach(buffer, language, program)
  -- Neovim gives every unnamed buffer the same URI.
  if vim.api.nvim_buf_get_name(buffer) == "" then
    return
  end
  if vim.b[buffer].zhubi_language ~= language then
    M.detach(buffer)
    vim.b[buffer].zhubi_language = language
  end
  -- Neovim opens a document at version 0, and applies an edit for that version however stale it is.
  if vim.lsp.util.buf_versions[buffer] == 0 then
    vim.lsp.util.buf_versions[buffer] = vim.b[buffer].changedtick
  end
  -- There is no root folder: the server finds each file's project itself, so one process serves them all.
  vim.lsp.start({
    name = "zhubi",
    cmd = { program, "serve" },
    init_options = settings(),
    settings = { zhubi = settings() },
    get_language_id = function(each)
      return vim.b[each].zhubi_language
    end,
    capabilities = {
      -- Versioned edits, which Neovim refuses to apply to a buffer that has changed.
      workspace = { workspaceEdit = { documentChanges = true } },
      -- Neovim would show the backslashes with which Markdown escapes the user's text.
      textDocument = { hover = { contentFormat = { "plaintext" } } },
    },
  }, { bufnr = buffer })
end

function M.detach(buffer)
  for _, client in ipairs(clients(buffer)) do
    vim.lsp.buf_detach_client(buffer, client.id)
  end
end

function M.stop()
  for _, client in ipairs(clients()) do
    client:stop()
  end
end

function M.running()
  return #clients(0) > 0
end

function M.configure()
  for _, client in ipairs(clients()) do
    client.settings.zhubi = settings()
    client:notify("workspace/didChangeConfiguration", { settings = client.settings })
  end
end

function M.status(callback, arguments)
  local command = { command = "zhubi.status", arguments = { { uri = vim.uri_from_bufnr(0) } } }
  clients(0)[1]:request("workspace/executeCommand", command, function(failure, status)
    if failure then
      vim.notify("zhubi: " .. failure.message, vim.log.levels.ERROR)
    else
      vim.fn[callback](status, unpack(arguments))
    end
  end)
end

function M.fix()
  vim.api.nvim_win_set_cursor(0, target())
  vim.lsp.buf.code_action({ context = { only = { "quickfix" } } })
end

function M.fixall()
  vim.lsp.buf.code_action({ context = { only = { "source.fixAll.zhubi" } }, apply = true })
end

function M.explain()
  vim.api.nvim_win_set_cursor(0, target())
  vim.lsp.buf.hover()
end

function M.list()
  with_findings(function(namespace)
    vim.diagnostic.setloclist({ namespace = namespace, title = "zhubi" })
  end)
end

local function jump(count)
  with_findings(function(namespace)
    vim.diagnostic.jump({ count = count, namespace = namespace, float = true })
  end)
end

function M.next()
  jump(1)
end

function M.previous()
  jump(-1)
end

function M.count()
  return #findings()
end

return M
