-- Lets `require("zhubi")` work with the whole repository as the plugin, even before plugin/zhubi.vim has run.

local folder = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h") .. "/clients/vim"
vim.opt.runtimepath:append(vim.fn.escape(folder, ","))
return dofile(folder .. "/lua/zhubi/init.lua")
