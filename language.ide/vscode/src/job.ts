import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import * as path from "node:path";
import { createInterface } from "node:readline";

/** A program, and all that is needed to start it. No shell reads any of it. */
export interface Launch {
  command: string;
  args: string[];
  options: { cwd: string; env: NodeJS.ProcessEnv };
}

/** A running program. Whatever it has started, such as a solver, ends with it. */
export class Job {
  /** The exit code; null if a signal ended the program. */
  readonly done: Promise<number | null>;
  private readonly child: ChildProcess;
  private timer: NodeJS.Timeout | undefined;
  private ended = false;

  constructor(
    private readonly launch: Launch,
    onLine: (line: string) => void,
    private readonly windows = process.platform === "win32",
  ) {
    // A process group of its own lets one signal reach its children too.
    const child = spawn(launch.command, launch.args, {
      ...launch.options,
      stdio: ["ignore", "pipe", "pipe"],
      detached: !windows,
      windowsHide: true,
    });
    this.child = child;
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on("line", onLine);
    }
    process.on("exit", this.kill);
    child.on("exit", this.kill);
    this.done = new Promise<number | null>((resolve, reject) => {
      child.on("error", reject).on("close", resolve);
    }).finally(() => {
      this.ended = true;
      clearTimeout(this.timer);
      process.off("exit", this.kill);
    });
  }

  /** Asks the program to report what it has and stop. It is killed if that takes longer than the grace. */
  cancel(graceMillis = 15_000): void {
    if (this.windows) {
      this.kill();
    } else if (!this.ended) {
      this.child.kill("SIGTERM");
      this.timer ??= setTimeout(this.kill, graceMillis);
    }
  }

  readonly kill = (): void => {
    const pid = this.child.pid;
    if (pid === undefined || this.ended) {
      return;
    }
    if (!this.windows) {
      killGroup(pid);
    } else if (this.child.exitCode === null) {
      const taskkill = path.join(this.launch.options.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
      spawnSync(taskkill, ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
    }
  };
}

function killGroup(leader: number): void {
  try {
    process.kill(-leader, "SIGKILL");
  } catch {
    // The group is empty already.
  }
}
