import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { inputsOf, save } from "./inputs";
import { showFailure, treelift } from "./program";

/** The language server. Starts and stops wait their turn, so that there is never a second one. */
export class Server {
  private client: LanguageClient | undefined;
  private turn = Promise.resolve();
  private readonly log = vscode.window.createOutputChannel("Treelift Language Server");
  private readonly watchers = ["csv", "xlsx", "npo"].map((kind) =>
    vscode.workspace.createFileSystemWatcher(`**/*.${kind}`),
  );

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(this.log, ...this.watchers);
  }

  restart(): Promise<void> {
    void this.stop();
    return this.enqueue(async () => {
      const launch = await treelift(this.context.extensionPath, ["lsp"]);
      this.client = new LanguageClient("treelift", "Treelift", launch, {
        documentSelector: ["file", "untitled"].map((scheme) => ({ language: "npo", scheme })),
        synchronize: { fileEvents: this.watchers },
        outputChannel: this.log,
        middleware: {
          // The server finds a column's header in the file on disk.
          provideRenameEdits: async (document, position, name, token, next) => {
            await save(await inputsOf(document.uri).then((files) => files.slice(1)));
            return next(document, position, name, token);
          },
        },
      });
      await this.client.start();
    });
  }

  stop(): Promise<void> {
    return this.enqueue(async () => {
      const client = this.client;
      this.client = undefined;
      // The client kills a server that does not answer, so a failure here leaves nothing to do.
      await client?.dispose().catch((error: unknown) => {
        this.log.appendLine(String(error));
      });
    });
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    this.turn = this.turn.then(step).catch((error: unknown) => void showFailure(error));
    return this.turn;
  }
}
