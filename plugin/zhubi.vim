" Lets a plugin manager take the whole repository. The plugin itself is in clients/vim.

let s:folder = expand('<sfile>:p:h:h') .. '/clients/vim'
let s:entry = ',' .. escape(s:folder, ',')
if stridx(&runtimepath, s:entry) < 0
  let &runtimepath ..= s:entry
endif
execute 'source' fnameescape(s:folder .. '/plugin/zhubi.vim')
