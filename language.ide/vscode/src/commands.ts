import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { fingerprint, inputsOf } from "./inputs";
import { Job, type Launch } from "./job";
import { savedModel } from "./model";
import { Pages } from "./pages";
import { flagsFor, parameters, settings, treelift } from "./program";
import { type Message, Transcript } from "./transcript";

const VERBS = { generate: "Generating", solve: "Solving", explain: "Explaining" };

export type Action = keyof typeof VERBS;

interface Run {
  action: Action;
  model: vscode.Uri;
  /** Aborted once the same command is given for the same model again. */
  replaced: AbortSignal;
}

interface Result {
  code: number | null;
  cancelled: boolean;
  transcript: Transcript;
}

/** Generate, solve and explain. Each is a process of its own, so that the language server stays free. */
export class Commands {
  private readonly output = vscode.window.createOutputChannel("Treelift");
  private readonly pages = new Pages();
  private readonly jobs = new Set<Job>();
  private readonly latest = new Map<string, AbortController>();

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(this.output);
  }

  async run(action: Action, target: unknown): Promise<void> {
    const model = await savedModel(target);
    if (model === undefined) {
      return;
    }
    const key = `${action} ${model.fsPath}`;
    const own = new AbortController();
    this.latest.get(key)?.abort();
    this.latest.set(key, own);
    const run = { action, model, replaced: own.signal };
    await (action === "generate" ? this.generate(run) : this.pages.during(model.fsPath, () => this.showPage(run)));
  }

  async stop(): Promise<void> {
    // VS Code gives an extension five seconds to end.
    for (const job of this.jobs) {
      job.cancel(2_000);
    }
    await Promise.allSettled([...this.jobs].map((job) => job.done));
  }

  private async generate(run: Run): Promise<void> {
    const folder = settings(run.model).get("outputFolder", "out");
    const result = await this.execute(run, ["--output", path.resolve(path.dirname(run.model.fsPath), folder)]);
    this.tell(result?.transcript.generation(result.code, result.cancelled, folder));
  }

  private async showPage(run: Run): Promise<void> {
    const files = await inputsOf(run.model);
    const basis = { files, print: await fingerprint(files) };
    const scratch = await mkdtemp(path.join(tmpdir(), "treelift-"));
    const file = path.join(scratch, "page.html");
    try {
      const solver = run.action === "solve" ? ["--solver", settings(run.model).get("solver", "builtin")] : [];
      const result = await this.execute(run, [...solver, "--html", file]);
      this.tell(result?.transcript.complaint(result.code, result.cancelled));
    } finally {
      const page = await readFile(file, "utf8").catch(() => undefined);
      await rm(scratch, { recursive: true, force: true });
      if (!run.replaced.aborted) {
        this.pages.show(run.model.fsPath, page, basis);
      }
    }
  }

  /** Undefined if the run was replaced. */
  private async execute(run: Run, flags: string[]): Promise<Result | undefined> {
    const { action, model } = run;
    const args = [
      action,
      model.fsPath,
      ...flags,
      ...flagsFor(model, action),
      ...Object.entries(parameters(model)).map(([name, value]) => `-D${name}=${value}`),
    ];
    const cwd = vscode.workspace.isTrusted ? path.dirname(model.fsPath) : this.context.extensionPath;
    const launch = await treelift(this.context.extensionPath, args, cwd, ["-XX:MaxRAMPercentage=75"]);
    this.output.appendLine(`> treelift ${args.join(" ")}`);
    const result = run.replaced.aborted ? undefined : await this.watch(launch, run);
    this.output.appendLine(run.replaced.aborted ? "A newer run has replaced an earlier one.\n" : "");
    return run.replaced.aborted ? undefined : result;
  }

  private watch(launch: Launch, { action, model, replaced }: Run): Thenable<Result> {
    const title = `${VERBS[action]} ${path.basename(model.fsPath)}`;
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    return vscode.window.withProgress(options, async (progress, token) => {
      const transcript = new Transcript();
      const job = new Job(launch, (line) => {
        this.output.appendLine(line);
        transcript.add(line);
        if (/^round \d/.test(line)) {
          progress.report({ message: line });
        }
      });
      this.jobs.add(job);
      replaced.addEventListener("abort", job.kill);
      token.onCancellationRequested(() => {
        job.cancel();
      });
      const code = await job.done.finally(() => this.jobs.delete(job));
      return { code, cancelled: token.isCancellationRequested, transcript };
    });
  }

  private tell(message: Message | undefined): void {
    if (message) {
      const { showInformationMessage, showWarningMessage, showErrorMessage } = vscode.window;
      const show = { information: showInformationMessage, warning: showWarningMessage, error: showErrorMessage };
      this.output.show(true);
      // A notification makes a link of "[text](target)", and the message may quote names from the model.
      // With a button it is shown in full.
      void show[message.level](message.text.replaceAll("](", "] ("), "Close");
    }
  }
}
