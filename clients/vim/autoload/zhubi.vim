" What Vim and Neovim share: which buffers are checked, and the :Zhubi command.
" The two clients, autoload/zhubi/vim.vim and lua/zhubi/client.lua, offer the same functions.

scriptencoding utf-8

let s:HAN = '[\u4e00-\u9fff]'
let s:ARGUMENTS = {
      \ 'fix': [], 'fixall': [], 'explain': [], 'list': [], 'next': [], 'previous': [], 'toggle': [], 'restart': [],
      \ 'install': [], 'profile': ['standard', 'learner', 'auto'], 'words': ['project', 'user']}
let s:told_missing = 0
let s:installing = 0

function! s:Client(name, ...) abort
  if has('nvim')
    return luaeval('require("zhubi.client")[_A[1]](unpack(_A[2]))', [a:name, a:000])
  endif
  return call('zhubi#vim#' .. toupper(a:name[0]) .. a:name[1:], a:000)
endfunction

function! zhubi#Say(message, highlight = 'WarningMsg') abort
  execute 'echohl' a:highlight
  echomsg 'zhubi: ' .. a:message
  echohl None
endfunction

function! s:IsChecked(buffer) abort
  return getbufvar(a:buffer, 'zhubi_checked', 0)
endfunction

" The server holds large models, so it is not started for a buffer that has no Chinese.
function! zhubi#Consider(buffer) abort
  let language = zhubi#options#Language(a:buffer)
  if empty(language)
    if s:IsChecked(a:buffer)
      call setbufvar(a:buffer, 'zhubi_checked', 0)
      call s:Client('detach', a:buffer)
    endif
  elseif !s:installing && (s:IsChecked(a:buffer) || match(getbufline(a:buffer, 1, '$'), s:HAN) >= 0)
    let program = zhubi#program#Find()
    if !empty(program)
      call setbufvar(a:buffer, 'zhubi_checked', 1)
      call s:Client('attach', a:buffer, language, program)
    elseif !s:told_missing
      let s:told_missing = 1
      " Later, or the message about the file just opened would replace it.
      call timer_start(0, {_ -> zhubi#Say(zhubi#program#Missing())})
    endif
  endif
endfunction

function! zhubi#ConsiderChange(first, last) abort
  if !s:IsChecked(bufnr()) && !s:told_missing && match(getline(a:first, a:last), s:HAN) >= 0
    call zhubi#Consider(bufnr())
  endif
endfunction

function! zhubi#ConsiderAll() abort
  for buffer in getbufinfo({'bufloaded': 1})
    call zhubi#Consider(buffer.bufnr)
  endfor
endfunction

function! zhubi#Count() abort
  return s:IsChecked(bufnr()) ? s:Client('count') : 0
endfunction

function! zhubi#Complete(lead, line, position) abort
  let name = matchstr(strpart(a:line, 0, a:position), 'Zh\a*\s\+\zs\a\+\ze\s')
  return join(empty(name) ? sort(keys(s:ARGUMENTS)) : get(s:ARGUMENTS, name, []), "\n")
endfunction

function! zhubi#Run(name, ...) abort
  if !has_key(s:ARGUMENTS, a:name)
    return zhubi#Say(printf('"%s" is not one of: %s', a:name, join(sort(keys(s:ARGUMENTS)), ', ')))
  elseif a:0 > 1 || a:0 && index(s:ARGUMENTS[a:name], a:1) < 0
    let allowed = empty(s:ARGUMENTS[a:name]) ? 'no argument' : 'one of: ' .. join(s:ARGUMENTS[a:name], ', ')
    return zhubi#Say(printf('%s takes %s', a:name, allowed))
  endif

  if s:installing
    call zhubi#Say('the server is still being installed')
  elseif a:name ==# 'install'
    let s:installing = 1
    " Windows cannot replace the files of a running program.
    call s:Client('stop')
    call zhubi#install#Start(function('s:Restart'))
  elseif a:name ==# 'restart'
    call s:Restart()
  elseif a:name ==# 'toggle'
    let was_on = zhubi#options#Get('enabled', 1)
    call s:Change('enabled', was_on ? v:false : v:null)
    call zhubi#Say(was_on ? 'off' : 'on', 'None')
  elseif a:name ==# 'profile' && a:0
    call s:Change('profile', a:1 ==# 'auto' ? v:null : a:1)
  elseif !s:IsChecked(bufnr()) || !s:Client('running')
    call zhubi#Say('this buffer is not being checked. See :help zhubi-troubleshooting')
  elseif a:name ==# 'profile' || a:name ==# 'words'
    call s:Client('status', a:name ==# 'profile' ? 'zhubi#ShowProfile' : 'zhubi#OpenWords', a:000)
  else
    call s:Client(a:name)
  endif
endfunction

function! s:Restart() abort
  let [s:told_missing, s:installing] = [0, 0]
  call s:Client('stop')
  call zhubi#ConsiderAll()
endfunction

function! s:Change(key, value) abort
  let g:zhubi = extend(copy(get(g:, 'zhubi', {})), {a:key: a:value})
  call s:Client('configure')
endfunction

function! s:Path(uri) abort
  if empty(a:uri)
    return ''
  endif
  let escaped = substitute(a:uri, has('win32') ? '^file:\%(///\)\=' : '^file://', '', '')
  return substitute(escaped, '%\(\x\x\)', {found -> printf('%c', str2nr(found[1], 16))}, 'g')
endfunction

" These two receive the answer to zhubi.status.

function! zhubi#ShowProfile(status) abort
  call zhubi#Say(a:status.profile, 'None')
endfunction

function! zhubi#OpenWords(status, scope = '') abort
  " An older server gives only paths, which cannot hold a name that is not UTF-8.
  let lists = has_key(a:status, 'wordListUris') ? map(a:status.wordListUris, 's:Path(v:val)') : a:status.wordLists
  let project = get(lists, 'workspace', v:null)
  if a:scope ==# 'project' && empty(project)
    return zhubi#Say('this file is in no project. Try :Zhubi words user')
  endif
  let path = a:scope ==# 'user' || empty(project) ? lists.user : project
  execute 'split' fnameescape(path)
  autocmd zhubi BufWritePre <buffer> ++once call mkdir(expand('<afile>:p:h'), 'p')
endfunction
