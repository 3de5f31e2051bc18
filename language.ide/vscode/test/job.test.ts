import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test } from "node:test";
import { Job } from "../src/job";
import { isAlive } from "./processes";
import { until } from "./until";

const options = { cwd: ".", env: process.env };

function shell(script: string): { job: Job; lines: string[] } {
  const lines: string[] = [];
  return { job: new Job({ command: "/bin/sh", args: ["-c", script], options }, (line) => lines.push(line)), lines };
}

test("a job gives the lines of both streams, and its exit code", async () => {
  const { job, lines } = shell("echo é; printf last >&2; exit 3");
  assert.equal(await job.done, 3);
  assert.deepEqual(lines.sort(), ["last", "é"]);
});

test("a cancelled job may report first, and its child does not outlive it", async () => {
  const { job, lines } = shell("trap 'echo best; exit 4' TERM; sleep 600 & echo $!; wait");
  const child = Number(await until("the child", () => lines[0]));
  job.cancel(600_000);
  assert.equal(await job.done, 4);
  assert.equal(lines[1], "best");
  await until("the child's end", () => !isAlive(child));
});

test("a job that ignores the request is killed", async () => {
  const { job, lines } = shell("trap '' TERM; sleep 600 & echo $!; wait");
  const child = Number(await until("the child", () => lines[0]));
  job.cancel(10);
  assert.equal(await job.done, null);
  await until("the child's end", () => !isAlive(child));
});

test("a program that cannot start is an error", async () => {
  await assert.rejects(new Job({ command: "/no/such/java", args: [], options }, () => undefined).done, /ENOENT/);
});

test("on Windows, cancelling has the system's taskkill end the whole tree at once", async (t) => {
  const system = mkdtempSync(path.join(tmpdir(), "treelift-windows-"));
  t.after(() => {
    rmSync(system, { recursive: true });
  });
  const taskkill = path.join(system, "System32", "taskkill.exe");
  mkdirSync(path.dirname(taskkill));
  writeFileSync(taskkill, '#!/bin/sh\necho "$@" >"$0.args"\nkill -KILL "$2"\n', { mode: 0o755 });
  const lines: string[] = [];
  const launch = {
    command: "/bin/sh",
    args: ["-c", "echo $$; exec sleep 600"],
    options: { cwd: ".", env: { ...process.env, SystemRoot: system } },
  };
  const job = new Job(launch, (line) => lines.push(line), true);
  const pid = await until("the start", () => lines[0]);
  job.cancel(600_000);
  assert.equal(await job.done, null);
  assert.equal(readFileSync(`${taskkill}.args`, "utf8"), `/pid ${pid} /t /f\n`);
});
