// Starts, stops and talks to the language server.

import { homedir } from "node:os";
import { commands, EventEmitter, l10n, languages, type TextDocument, Uri, window } from "vscode";
import { ExecuteCommandRequest, LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import { findProgram } from "./program";
import { serverSettings, settings } from "./settings";

export interface Status {
  profile: string;
  enabled: boolean;
  wordLists: { workspace: string | null; user: string };
}

// Leaves out read-only views such as the old side of a diff.
const SCHEMES = ["file", "untitled"];

export function isChecked(document: TextDocument): boolean {
  return languages.match(selector(), document) > 0;
}

function selector() {
  const fileTypes = settings().get<string[]>("fileTypes", []);
  return fileTypes.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));
}

export class Server {
  private readonly output = window.createOutputChannel("zhubi");
  private readonly changed = new EventEmitter<void>();
  private client: LanguageClient | undefined;
  private lastStart: Promise<void> | undefined;

  readonly onDidChangeState = this.changed.event;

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
    const command = findProgram(path);
    if (!command) {
      void this.explainMissing(path);
      return;
    }
    this.client = new LanguageClient(
      "zhubi",
      { command, args: ["serve"], options: { cwd: homedir() } },
      {
        documentSelector: selector(),
        outputChannel: this.output,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions: () => serverSettings(),
        middleware: {
          workspace: {
            configuration: ({ items }) =>
              items.map(({ scopeUri }) => serverSettings(scopeUri ? Uri.parse(scopeUri) : undefined)),
          },
        },
      },
    );
    this.client.onDidChangeState(() => this.changed.fire());
    // The client itself shows a failure to start.
    await this.client.start().catch(() => undefined);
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
