vim9script
# The client for Vim 9, on its own `lsp` channel. Neovim uses lua/zhubi/client.lua instead.

import './vim/actions.vim'
import './vim/documents.vim'
import './vim/findings.vim'
import './vim/rpc.vim'

# With UTF-8 positions, the server's columns are Vim's. Nothing here invites a request from the server.
const CAPABILITIES = {
  general: {positionEncodings: ['utf-8']},
  textDocument: {
    publishDiagnostics: {versionSupport: true},
    hover: {contentFormat: ['plaintext']},
    codeAction: {codeActionLiteralSupport: {codeActionKind: {valueSet: ['quickfix', 'source.fixAll']}}},
  },
}

# After a crash the server waits for :Zhubi restart, so that a lasting fault is reported only once.
var failed = false

export def Attach(buffer: number, language: string, program: string)
  if failed
    return
  elseif &encoding != 'utf-8'
    Fail('this plugin needs :set encoding=utf-8')
    return
  elseif !rpc.Running()
    const parameters = {
      processId: getpid(),
      rootUri: null,
      clientInfo: {name: 'Vim'},
      capabilities: CAPABILITIES,
      initializationOptions: zhubi#options#Settings(),
    }
    rpc.Start([program, 'serve'], parameters, Notified, (reason) => Fail($'{reason} Try :Zhubi restart'))
  endif
  documents.Open(buffer, language)
enddef

export def Detach(buffer: number)
  documents.Close(buffer)
enddef

export def Stop()
  documents.CloseAll()
  rpc.Stop()
  failed = false
enddef

export def Running(): bool
  return rpc.Running()
enddef

export def Configure()
  rpc.Notify('workspace/didChangeConfiguration', {settings: {zhubi: zhubi#options#Settings()}})
enddef

export def Status(callback: string, arguments: list<any>)
  const command = {command: 'zhubi.status', arguments: [{uri: documents.Synced(bufnr()).uri}]}
  rpc.Request('workspace/executeCommand', command, (status) => {
    call(callback, [status] + arguments)
  })
enddef

export def Fix()
  actions.Offer()
enddef

export def Fixall()
  actions.FixAll()
enddef

export def Explain()
  actions.Explain()
enddef

export def List()
  findings.OpenList()
enddef

export def Next()
  findings.Jump(1)
enddef

export def Previous()
  findings.Jump(-1)
enddef

export def Count(): number
  return findings.Count(bufnr())
enddef

def Fail(message: string)
  Stop()
  failed = true
  zhubi#Say(message)
enddef

def Notified(method: string, parameters: dict<any>)
  if method == 'textDocument/publishDiagnostics'
    documents.Publish(parameters)
  elseif method == 'window/showMessage'
    zhubi#Say(parameters.message->substitute('^zhubi: ', '', ''), parameters.type <= 2 ? 'WarningMsg' : 'None')
  endif
enddef
