" :Zhubi install, which sets the server up from the plugin's own checkout, in the background.

let s:SCRIPT = fnamemodify(resolve(expand('<sfile>:p')), ':h:h:h') .. '/install.py'
" As in install.py.
let s:FAILED = 4
" Each is tried until one works, since a Python may be too old, or too new for the server's libraries.
let s:PYTHONS = ['python3', 'python', 'py'] + map(range(20, 11, -1), '"python3." .. v:val')

" Calls `Ended` when there is nothing more to do, whether or not it worked.
function! zhubi#install#Start(Ended) abort
  let s:Ended = a:Ended
  let s:has_log = 0
  let s:untried = flatten(map(copy(s:PYTHONS), 'zhubi#program#Named(v:val)'))
  call zhubi#Say('installing the server, which may take a few minutes', 'None')
  call s:TryNext()
endfunction

function! s:TryNext() abort
  if empty(s:untried) && s:has_log
    execute 'silent pedit +$' fnameescape(zhubi#program#Home() .. '/install.log')
    return s:End('the server could not be installed. The log says why')
  elseif empty(s:untried)
    return s:End('the server needs Python 3.11 or later, and none was found on $PATH')
  endif
  let python = s:untried[0]
  call filter(s:untried, {_, other -> resolve(other) !=# resolve(python)})
  let command = [python, '-I', s:SCRIPT, zhubi#program#Home()]
  if has('nvim')
    let started = jobstart(command, {'on_exit': function('s:Exited'), 'detach': 1, 'stdin': 'null'}) > 0
  else
    let silent = {'in_io': 'null', 'out_io': 'null', 'err_io': 'null'}
    let s:job = job_start(command, extend({'exit_cb': function('s:Exited'), 'stoponexit': ''}, silent))
    let started = job_status(s:job) !=# 'fail'
  endif
  if !started
    call s:TryNext()
  endif
endfunction

function! s:Exited(job, status, ...) abort
  if a:status == 0
    return s:End('the server is installed', 'None')
  endif
  let s:has_log = s:has_log || a:status == s:FAILED
  call s:TryNext()
endfunction

function! s:End(message, highlight = 'WarningMsg') abort
  call s:Ended()
  redraw
  call zhubi#Say(a:message, a:highlight)
endfunction
