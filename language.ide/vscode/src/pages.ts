import * as path from "node:path";
import * as vscode from "vscode";
import { withPolicy } from "./policy";

/** Shows what `--html` wrote, in one panel for each model. */
export class Pages {
  private readonly panels = new Map<string, vscode.WebviewPanel>();

  show(model: string, page: string): void {
    const panel = this.panels.get(model) ?? this.open(model);
    panel.webview.html = withPolicy(page);
    panel.reveal(undefined, true);
  }

  private open(model: string): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "treelift.page",
      `Treelift: ${path.basename(model)}`,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: false, enableForms: false, localResourceRoots: [], enableFindWidget: true },
    );
    this.panels.set(model, panel);
    panel.onDidDispose(() => this.panels.delete(model));
    return panel;
  }
}
