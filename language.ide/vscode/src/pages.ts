import * as path from "node:path";
import * as vscode from "vscode";
import { fingerprint } from "./inputs";
import { withPolicy } from "./policy";

const RUNNING = "A new run is under way. This page is from the one before.";
const STALE = "The model or its data has changed since this page was made.";
const NO_PAGE =
  "<html><head></head><body><p>The latest run ended without a page. The output says why.</p></body></html>";

/** The files that a run reads, and their fingerprint when it began. */
export interface Basis {
  files: string[];
  print: string;
}

/** Shows what `--html` wrote, in one panel for each model. */
export class Pages {
  private readonly panels = new Map<string, Panel>();
  private readonly runs = new Map<string, number>();

  /** Marks the model's page as superseded for as long as the work lasts. */
  async during(model: string, work: () => Promise<void>): Promise<void> {
    this.count(model, 1);
    await work().finally(() => {
      this.count(model, -1);
    });
  }

  /** Without a page, the earlier one goes all the same. */
  show(model: string, page: string | undefined, basis: Basis): void {
    if (page !== undefined && !this.panels.has(model)) {
      const running = () => (this.runs.get(model) ?? 0) > 0;
      this.panels.set(model, new Panel(model, running, () => this.panels.delete(model)));
    }
    this.panels.get(model)?.show(page ?? NO_PAGE, basis);
  }

  private count(model: string, change: number): void {
    this.runs.set(model, (this.runs.get(model) ?? 0) + change);
    void this.panels.get(model)?.refresh();
  }
}

/** A page, under a notice whenever it is not the answer for the model as it stands. */
class Panel {
  private readonly view: vscode.WebviewPanel;
  private page = "";
  private basis: Basis = { files: [], print: "" };
  private watchers: vscode.Disposable[] = [];
  private turn = 0;

  constructor(
    model: string,
    private readonly running: () => boolean,
    closed: () => void,
  ) {
    this.view = vscode.window.createWebviewPanel(
      "treelift.page",
      `Treelift: ${path.basename(model)}`,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [], enableFindWidget: true },
    );
    this.view.onDidDispose(() => {
      this.turn++;
      this.watch([]);
      closed();
    });
  }

  show(page: string, basis: Basis): void {
    this.page = withPolicy(page);
    this.basis = basis;
    this.watch(basis.files);
    this.view.reveal(undefined, true);
    void this.refresh();
  }

  async refresh(): Promise<void> {
    const turn = ++this.turn;
    const stale = (await fingerprint(this.basis.files)) !== this.basis.print;
    const notice = this.running() ? RUNNING : stale ? STALE : undefined;
    if (turn === this.turn) {
      this.view.webview.html = notice
        ? this.page.replace("<main>", `<main><p class="notice">${notice}</p>`)
        : this.page;
    }
  }

  private watch(files: string[]): void {
    const changed = ({ fsPath }: vscode.Uri) => void (files.includes(fsPath) && this.refresh());
    vscode.Disposable.from(...this.watchers).dispose();
    this.watchers = [...new Set(files.map((file) => path.dirname(file)))].flatMap((folder) => {
      const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, "*"));
      return [watcher, watcher.onDidChange(changed), watcher.onDidCreate(changed), watcher.onDidDelete(changed)];
    });
    if (files.length > 0) {
      this.watchers.push(
        vscode.workspace.onDidChangeTextDocument(({ document }) => {
          changed(document.uri);
        }),
      );
    }
  }
}
