import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { Job, type Launch } from "./job";
import { savedModel } from "./model";
import { Pages } from "./pages";
import { settings, treelift } from "./program";

const VERBS = { generate: "Generating", solve: "Solving", explain: "Explaining" };
const EXIT_LIMIT = 4;

export type Action = keyof typeof VERBS;

interface Result {
  code: number | null;
  cancelled: boolean;
  /** The first error that the run printed. */
  error: string | undefined;
}

/** Generate, solve and explain. Each is a process of its own, so that the language server stays free. */
export class Commands {
  private readonly output = vscode.window.createOutputChannel("Treelift");
  private readonly pages = new Pages();
  private readonly jobs = new Set<Job>();

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(this.output);
  }

  async run(action: Action, target: unknown): Promise<void> {
    const model = await savedModel(target);
    await (action === "generate" ? this.generate(model) : this.showPage(action, model));
  }

  async stop(): Promise<void> {
    // VS Code gives an extension five seconds to end.
    for (const job of this.jobs) {
      job.cancel(2_000);
    }
    await Promise.allSettled([...this.jobs].map((job) => job.done));
  }

  private async generate(model: vscode.Uri): Promise<void> {
    const folder = path.resolve(path.dirname(model.fsPath), settings(model).get("outputFolder", "out"));
    const result = await this.execute("generate", model, ["--output", folder]);
    if (result.code === 0) {
      this.output.show(true);
      void vscode.window.showInformationMessage(`Treelift wrote the MPS files to ${folder}.`);
    }
  }

  private async showPage(action: Action, model: vscode.Uri): Promise<void> {
    const scratch = await mkdtemp(path.join(tmpdir(), "treelift-"));
    try {
      const page = path.join(scratch, "page.html");
      const solver = action === "solve" ? ["--solver", settings(model).get("solver", "builtin")] : [];
      await this.execute(action, model, [...solver, "--html", page]);
      if (existsSync(page)) {
        this.pages.show(model.fsPath, await readFile(page, "utf8"));
      }
    } finally {
      await rm(scratch, { recursive: true, force: true });
    }
  }

  private async execute(action: Action, model: vscode.Uri, flags: string[]): Promise<Result> {
    const args = [action, model.fsPath, ...flags, ...settings(model).get<string[]>("flags", [])];
    const cwd = vscode.workspace.isTrusted ? path.dirname(model.fsPath) : this.context.extensionPath;
    const launch = await treelift(this.context.extensionPath, args, cwd, ["-XX:MaxRAMPercentage=75"]);
    this.output.appendLine(`> treelift ${args.join(" ")}`);
    const result = await this.watch(launch, `${VERBS[action]} ${path.basename(model.fsPath)}`);
    this.output.appendLine("");
    if (result.code !== 0) {
      this.complain(result);
    }
    return result;
  }

  private watch(launch: Launch, title: string): Thenable<Result> {
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    return vscode.window.withProgress(options, async (progress, token) => {
      let error: string | undefined;
      const job = new Job(launch, (line) => {
        this.output.appendLine(line);
        error ??= /(?:^|: )error\[[\w-]+\]: (.*)/.exec(line)?.[1];
        if (/^round \d/.test(line)) {
          progress.report({ message: line });
        }
      });
      this.jobs.add(job);
      token.onCancellationRequested(() => {
        job.cancel();
      });
      const code = await job.done.finally(() => this.jobs.delete(job));
      return { code, cancelled: token.isCancellationRequested, error };
    });
  }

  private complain({ code, cancelled, error }: Result): void {
    this.output.show(true);
    if (cancelled) {
      void vscode.window.showInformationMessage("Treelift was cancelled. Any result so far is in the output.");
    } else if (code === EXIT_LIMIT && error === undefined) {
      void vscode.window.showWarningMessage("Treelift stopped at a limit. The result so far is in the output.");
    } else {
      // A notification makes a link of "[text](target)", and the message may quote names from the model.
      const text = error?.replaceAll("](", "] (") ?? `the run failed (exit code ${code ?? "none"}); see the output.`;
      void vscode.window.showErrorMessage(`Treelift: ${text}`);
    }
  }
}
