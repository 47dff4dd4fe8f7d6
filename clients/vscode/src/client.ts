// The protocol client, as zhubi needs it.

import { homedir } from "node:os";
import { type OutputChannel, Uri } from "vscode";
import { type InitializeParams, LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import { fileTypes, isChecked } from "./documents";
import type { Findings } from "./findings";
import { serverSettings } from "./settings";

export class Client extends LanguageClient {
  constructor(command: string, outputChannel: OutputChannel, findings: Findings) {
    super(
      "zhubi",
      { command, args: ["serve"], options: { cwd: homedir() } },
      {
        // A selector cannot say "any writable file system", so the middleware narrows it.
        documentSelector: fileTypes().map((language) => ({ language })),
        outputChannel,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions: () => serverSettings(),
        middleware: {
          didOpen: async (document, next) => (isChecked(document) ? next(document) : undefined),
          didChange: async (change, next) => (isChecked(change.document) ? next(change) : undefined),
          handleDiagnostics: (uri, diagnostics, next) => findings.receive(uri, diagnostics, next),
          workspace: {
            configuration: ({ items }) =>
              items.map(({ scopeUri }) => serverSettings(scopeUri ? Uri.parse(scopeUri) : undefined)),
          },
        },
      },
    );
    this.onDidChangeState(() => findings.forget());
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    // The library pulls diagnostics only for documents that have a tab, which cells and the commit box do not.
    delete params.capabilities.textDocument?.diagnostic;
    // The extension sends changed settings itself, and only its own.
    delete params.capabilities.workspace?.didChangeConfiguration;
  }
}
