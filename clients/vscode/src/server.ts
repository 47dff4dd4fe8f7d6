// Starts, stops and talks to the language server.

import { commands, EventEmitter, type ExtensionContext, l10n, type TextDocument, type Uri, window } from "vscode";
import { ExecuteCommandRequest } from "vscode-languageclient/node";
import { Client } from "./client";
import { isChecked } from "./documents";
import { Findings } from "./findings";
import { findProgram } from "./program";
import { serverSettings, settings } from "./settings";

export interface Status {
  profile: string;
  enabled: boolean;
  wordLists: { workspace: string | null; user: string };
}

export class Server {
  private readonly output = window.createOutputChannel("zhubi");
  private readonly changed = new EventEmitter<void>();
  private readonly findings = new Findings();
  private client: Client | undefined;
  private lastStart: Promise<void> | undefined;

  readonly onDidChangeState = this.changed.event;

  constructor(private readonly context: ExtensionContext) {
    context.subscriptions.push(this.findings.listeners);
  }

  get isWanted(): boolean {
    return this.lastStart !== undefined;
  }

  /** The server holds large models, so it starts only once a checked document has Chinese in it. */
  startFor(document: TextDocument, newText?: string): void {
    if (!this.isWanted && isChecked(document) && /\p{Script=Han}/u.test(newText ?? document.getText())) {
      void this.restart();
    }
  }

  /** Restarts are queued, so that two in quick succession cannot leave two servers running. */
  restart(): Promise<void> {
    this.lastStart = (async (previous) => {
      await previous;
      await this.stop();
      await this.start();
      this.changed.fire();
    })(this.lastStart);
    return this.lastStart;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    // A server that has crashed or hung cannot be shut down politely, and the client logs why.
    await client?.dispose().catch(() => undefined);
  }

  /** What applies to a document; undefined if the server is not running. */
  async status(uri: Uri): Promise<Status | undefined> {
    await this.lastStart;
    if (!this.client?.isRunning()) {
      return undefined;
    }
    const request = { command: "zhubi.status", arguments: [{ uri: this.client.code2ProtocolConverter.asUri(uri) }] };
    return this.client.sendRequest(ExecuteCommandRequest.type, request).catch(() => undefined);
  }

  private async start(): Promise<void> {
    const path = settings().get("path", "");
    const command = findProgram(path, this.context.asAbsolutePath("server"));
    if (!command) {
      void this.explainMissing(path);
      return;
    }
    this.output.appendLine(`${command} serve`);
    this.client = new Client(command, this.output, this.findings);
    this.client.onDidChangeState(() => this.changed.fire());
    // The client itself shows a failure to start.
    await this.client.start().catch(() => undefined);
    if (this.client?.isRunning()) {
      this.compareVersions(command, this.client.initializeResult?.serverInfo?.version);
    }
  }

  /** The first release did not tell its version. */
  private compareVersions(command: string, found = l10n.t("an older version")): void {
    const expected: string = this.context.extension.packageJSON.version;
    if (found !== expected) {
      const message = l10n.t(
        "This extension is made for zhubi {0}, but {1} is {2}. Update the older one, or some features may not work.",
        expected,
        command,
        found,
      );
      void window.showWarningMessage(message);
    }
  }

  async sendSettings(): Promise<void> {
    await this.lastStart;
    if (this.client?.isRunning()) {
      await this.client.sendNotification("workspace/didChangeConfiguration", { settings: { zhubi: serverSettings() } });
    }
    this.changed.fire();
  }

  private async explainMissing(path: string): Promise<void> {
    const message = path
      ? l10n.t("The setting zhubi.path names {0}, which is not a program.", path)
      : l10n.t(
          "The zhubi program was not found. In a clone of the zhubi repository, run “pipx install .” or “uv tool install .”, or set zhubi.path.",
        );
    const [retry, configure] = [l10n.t("Try Again"), l10n.t("Open Settings")];
    const choice = await window.showErrorMessage(message, retry, configure);
    if (choice === retry) {
      await this.restart();
    } else if (choice === configure) {
      await commands.executeCommand("workbench.action.openSettings", "zhubi.path");
    }
  }
}
