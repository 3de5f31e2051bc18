import * as vscode from "vscode";
import { Commands } from "./commands";
import { showFailure } from "./program";
import { Server } from "./server";
import { offerSnippets } from "./snippets";

let running: (Server | Commands)[] = [];

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context);
  const commands = new Commands(context);
  running = [server, commands];
  context.subscriptions.push(
    ...(["generate", "solve", "explain"] as const).map((action) =>
      vscode.commands.registerCommand(`treelift.${action}`, (target: unknown) =>
        commands.run(action, target).catch((error: unknown) => void showFailure(error)),
      ),
    ),
    offerSnippets(),
    vscode.commands.registerCommand("treelift.restart", () => server.restart()),
    // Granting trust changes the settings too, if the workspace has any.
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("treelift.java")) {
        void server.restart();
      }
    }),
  );
  void vscode.commands.executeCommand("setContext", "treelift.active", true);
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await Promise.all(running.map((part) => part.stop()));
}
