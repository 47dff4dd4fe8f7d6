" Finds programs, but never in the current folder, which may be a stranger's project.

let s:ABSOLUTE = has('win32') ? '^\%(\a:\|[\\/]\)[\\/]' : '^/'

" The folder that :Zhubi install fills, for both Vim and Neovim.
function! zhubi#program#Home() abort
  let data = has('win32') ? $LOCALAPPDATA : $XDG_DATA_HOME
  return (data =~# s:ABSOLUTE ? data : expand('~/.local/share')) .. '/zhubi/vim'
endfunction

" Every program of this name, as full paths. An editor started from the desktop often lacks the shell's PATH.
function! zhubi#program#Named(name) abort
  let folders = split($PATH, has('win32') ? ';' : ':')
        \ + [$PIPX_BIN_DIR, $UV_TOOL_BIN_DIR, $XDG_BIN_HOME, expand('~/.local/bin')]
  " Given a bare name, exepath() would follow a relative entry of PATH, and on Windows try the current folder first.
  let found = map(filter(folders, 'v:val =~# s:ABSOLUTE'), {_, folder -> exepath(folder .. '/' .. a:name)})
  return filter(found, '!empty(v:val)')
endfunction

" The full path of the zhubi program, or ''.
function! zhubi#program#Find() abort
  let path = zhubi#options#Get('path', '')
  if path =~# '[\\/]'
    return exepath(fnamemodify(path, ':p'))
  endif
  let own = exepath(zhubi#program#Home() .. (has('win32') ? '/venv/Scripts/zhubi' : '/venv/bin/zhubi'))
  return empty(path) && !empty(own) ? own : get(zhubi#program#Named(empty(path) ? 'zhubi' : path), 0, '')
endfunction

function! zhubi#program#Missing() abort
  let path = zhubi#options#Get('path', '')
  return empty(path)
        \ ? 'program not found. Run :Zhubi install, or "pipx install ." in a clone'
        \ : printf('the option "path" names %s, which is not a program.', path)
endfunction
