vim9script
# The pop-ups, and the fixes and commands chosen from them.

import './documents.vim'
import './findings.vim'
import './rpc.vim'

const FRAME = {border: [], padding: [0, 1, 0, 1], borderchars: ['-', '|', '-', '|', '+', '+', '+', '+']}

export def Offer()
  const position = findings.Target()
  AskActions('quickfix', position, (actions, Apply) => {
    const titles = actions->mapnew((at, action) => (at < 9 ? $'{at + 1} ' : '  ') .. action.title)
    const Chosen = (_, choice: number) => {
      if choice > 0
        Apply(actions[choice - 1])
      endif
    }
    const place = {pos: 'topleft', line: 'cursor+1', col: 'cursor'}
    popup_menu(titles, place->extendnew(FRAME)->extendnew({filter: MenuKey, callback: Chosen}))
  })
enddef

export def FixAll()
  AskActions('source.fixAll.zhubi', {line: 0, character: 0}, (actions, Apply) => Apply(actions[0]))
enddef

export def Explain()
  Ask('textDocument/hover', {position: findings.Target()}, 'no finding here', (hover, _) => {
    popup_atcursor(hover.contents.value->split("\n"), FRAME->extendnew({maxwidth: 76, moved: 'any'}))
  })
enddef

# The answer is dropped if the user has moved on meanwhile.
def Ask(method: string, parameters: dict<any>, nothing: string, Answered: func)
  const buffer = bufnr()
  const document = documents.Synced(buffer)
  const version: number = document.version
  rpc.Request(method, parameters->extendnew({textDocument: {uri: document.uri}}), (result) => {
    if buffer != bufnr() || mode() != 'n' || !documents.IsAt(buffer, version)
      return
    elseif empty(result)
      zhubi#Say(nothing, 'None')
    else
      Answered(result, (action) => Perform(buffer, version, action))
    endif
  })
enddef

def AskActions(kind: string, position: dict<number>, Answered: func)
  const parameters = {range: {start: position, end: position}, context: {diagnostics: [], only: [kind]}}
  Ask('textDocument/codeAction', parameters, kind == 'quickfix' ? 'no finding here' : 'no safe fixes', Answered)
enddef

def MenuKey(popup: number, key: string): bool
  if key =~ '^[1-9]$' && str2nr(key) <= line('$', popup)
    popup_close(popup, str2nr(key))
    return true
  endif
  return popup_filter_menu(popup, key)
enddef

def Perform(buffer: number, version: number, action: dict<any>)
  if !documents.IsAt(buffer, version)
    zhubi#Say('the text has changed, so nothing was done')
  elseif action->has_key('command')
    const command = {command: action.command.command, arguments: action.command.arguments}
    rpc.Request('workspace/executeCommand', command, (_) => true)
  elseif !getbufvar(buffer, '&modifiable')
    zhubi#Say('the buffer is not modifiable')
  elseif keys(action.edit.changes) != [documents.Synced(buffer).uri]
    zhubi#Say('the fix is for another file, so nothing was done')
  else
    # The server's edits are in order and apart. The last goes first, so none moves another.
    for edit in values(action.edit.changes)[0]->copy()->reverse()
      Edit(buffer, edit)
    endfor
  endif
enddef

def Edit(buffer: number, edit: dict<any>)
  const [start, end] = [edit.range.start, edit.range.end]
  const old = getbufline(buffer, start.line + 1, end.line + 1)
  final new = edit.newText->split("\n", true)
  new[0] = old[0]->strpart(0, start.character) .. new[0]
  new[-1] = new[-1] .. old[-1]->strpart(end.character)
  # Lines are overwritten where possible, because deleting them would lose their marks.
  const kept = min([len(old), len(new)])
  setbufline(buffer, start.line + 1, new[: kept - 1])
  if len(new) > kept
    appendbufline(buffer, start.line + kept, new[kept :])
  elseif len(old) > kept
    deletebufline(buffer, start.line + kept + 1, end.line + 1)
  endif
enddef
