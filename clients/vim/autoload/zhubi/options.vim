" Reads g:zhubi, for both Vim and Neovim.

let s:FILETYPES = split('gitcommit html markdown pandoc plaintex quarto rmd rst srt tex text typst vimwiki xhtml '
      \ .. 'bash c cpp cs css cuda dart go haskell java javascript javascriptreact julia kotlin lua perl php ps1 '
      \ .. 'python r ruby rust scala scss sh sql swift toml typescript typescriptreact yaml zsh')

function! zhubi#options#Get(key, default) abort
  let value = get(get(g:, 'zhubi', {}), a:key, v:null)
  return value is v:null ? a:default : value
endfunction

" The language id of a buffer, or '' if it is not to be checked.
function! zhubi#options#Language(buffer) abort
  if !empty(getbufvar(a:buffer, '&buftype')) || !bufloaded(a:buffer)
    return ''
  endif
  " Older versions know no subtitles, and take Typst for SQL.
  let ending = fnamemodify(bufname(a:buffer), ':e')
  let language = get({'srt': 'srt', 'typ': 'typst'}, ending, matchstr(getbufvar(a:buffer, '&filetype'), '[^.]*'))
  return index(zhubi#options#Get('filetypes', s:FILETYPES), language) >= 0 ? language : ''
endfunction

" What the server is told. An unset key is null, which leaves it to zhubi.toml.
function! zhubi#options#Settings() abort
  let settings = {'enabled': zhubi#options#Get('enabled', 1) ? v:null : v:false}
  for key in ['profile', 'language', 'rules']
    let settings[key] = zhubi#options#Get(key, v:null)
  endfor
  return settings
endfunction

" The full path of the program, or ''. An editor started from the desktop often lacks the shell's PATH.
function! zhubi#options#Program() abort
  let path = zhubi#options#Get('path', '')
  if !empty(path)
    return exepath(path =~# '^\~' ? fnamemodify(path, ':p') : path)
  endif
  let folders = filter([$PIPX_BIN_DIR, $UV_TOOL_BIN_DIR, $XDG_BIN_HOME, expand('~/.local/bin')], '!empty(v:val)')
  let found = map(['zhubi'] + map(folders, 'v:val .. "/zhubi"'), 'exepath(v:val)')
  return get(filter(found, '!empty(v:val)'), 0, '')
endfunction

function! zhubi#options#Missing() abort
  let path = zhubi#options#Get('path', '')
  return empty(path)
        \ ? 'program not found. Run "pipx install ." in a clone of its repository.'
        \ : printf('the option "path" names %s, which is not a program.', path)
endfunction
