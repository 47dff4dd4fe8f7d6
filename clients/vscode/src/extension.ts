import { type ExtensionContext, workspace } from "vscode";
import { registerCommands } from "./commands";
import { Server } from "./server";
import { createStatusBar } from "./statusBar";

let server: Server | undefined;

export function activate(context: ExtensionContext): void {
  const current = new Server(context);
  server = current;
  for (const document of workspace.textDocuments) {
    current.startFor(document);
  }
  context.subscriptions.push(
    ...registerCommands(current),
    ...createStatusBar(current),
    workspace.onDidOpenTextDocument((document) => current.startFor(document)),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      for (const { text } of contentChanges) {
        current.startFor(document, text);
      }
    }),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("zhubi.path") || change.affectsConfiguration("zhubi.fileTypes")) {
        await current.restart();
      } else if (change.affectsConfiguration("zhubi")) {
        await current.sendSettings();
      }
    }),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
