import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { type Message, Transcript } from "../src/transcript";

const folder = mkdtempSync(path.join(tmpdir(), "treelift (out) "));
after(() => {
  rmSync(folder, { recursive: true });
});

/** What the user is told of a run of the built program. */
function generation(model: string, flags: string[], cancelled = false): Message {
  const run = spawnSync("java", ["-jar", "../../cli/target/treelift.jar", "generate", model, "-o", folder, ...flags], {
    encoding: "utf8",
  });
  const transcript = new Transcript();
  for (const line of (run.stderr + run.stdout).split("\n")) {
    transcript.add(line);
  }
  return transcript.generation(run.status, cancelled, "out");
}

test("a success names the files and the bound", () => {
  const { level, text } = generation("../../examples/fixed_charge/fixed_charge.npo", []);
  assert.equal(level, "information");
  assert.match(text, /^Treelift wrote .*fixed_charge\.lp\.mps.*fixed_charge\.map\.json to out\. .*ound: 91\.5\./);
});

test("a run that was stopped still says what it wrote, and its warnings", () => {
  const flags = ["-Dn=8", "--max-columns=10", "--emit=lp,basis"];
  const { level, text } = generation("test/e2e/hard.npo", flags);
  assert.equal(level, "warning");
  assert.match(text, /^Treelift stopped at a limit\. It wrote .*hard\.lp\.mps.* Bound: -\d.* Warning: /);
  assert.match(generation("test/e2e/hard.npo", flags, true).text, /^Treelift was cancelled\. It wrote hard/);
});

test("a failure gives its first error", () => {
  const { level, text } = generation("test/e2e/hard.npo", ["-Dm=1"]);
  assert.equal(level, "error");
  assert.match(text, /^Treelift: .*'m'.* It wrote nothing\.$/);
});
