" :Zhubi install, which sets the server up from the plugin's own checkout, in the background.

let s:SCRIPT = fnamemodify(resolve(expand('<sfile>:p')), ':h:h:h') .. '/install.py'
" As in install.py.
let s:FAILED = 4
" The plain names first. The others help where those are too old.
let s:PYTHONS = ['python3', 'python', 'py'] + map(range(20, 11, -1), '"python3." .. v:val')

" Calls `Ended` when there is nothing more to do, whether or not it worked.
function! zhubi#install#Start(Ended) abort
  let pythons = flatten(map(copy(s:PYTHONS), 'zhubi#program#Named(v:val)'))
  call zhubi#Say('installing the server, which may take a few minutes', 'None')
  call s:Try(pythons, a:Ended)
endfunction

function! s:Try(pythons, Ended) abort
  if empty(a:pythons)
    return s:End(a:Ended, 'the server needs Python 3.11 or later, and none was found on $PATH', 'WarningMsg')
  endif
  let command = [a:pythons[0], '-I', s:SCRIPT, zhubi#program#Home()]
  let Exited = {_, status, ... -> s:Exited(a:pythons[1:], a:Ended, status)}
  if has('nvim')
    let started = jobstart(command, {'on_exit': Exited, 'detach': 1, 'stdin': 'null'}) > 0
  else
    let options = {'exit_cb': Exited, 'stoponexit': '', 'in_io': 'null', 'out_io': 'null', 'err_io': 'null'}
    let s:job = job_start(command, options)
    let started = job_status(s:job) !=# 'fail'
  endif
  if !started
    call s:Try(a:pythons[1:], a:Ended)
  endif
endfunction

function! s:Exited(others, Ended, status) abort
  if a:status == 0
    call s:End(a:Ended, 'the server is installed', 'None')
  elseif a:status == s:FAILED
    execute 'silent pedit +$' fnameescape(zhubi#program#Home() .. '/install.log')
    call s:End(a:Ended, 'the server could not be installed. The log says why', 'WarningMsg')
  else
    call s:Try(a:others, a:Ended)
  endif
endfunction

function! s:End(Ended, message, highlight) abort
  call a:Ended()
  redraw
  call zhubi#Say(a:message, a:highlight)
endfunction
