import assert from "node:assert/strict";
import { test } from "node:test";
import { parametersOf, wordsOf } from "../src/flags";

test("a flag and its value may be one entry, or the whole setting", () => {
  assert.deepEqual(wordsOf(["--gap 1e-2", "--threads", "1"]), ["--gap", "1e-2", "--threads", "1"]);
  assert.deepEqual(wordsOf("--gap=1e-2 -D n=3 --start 'my point.json'"), [
    "--gap=1e-2",
    "-D",
    "n=3",
    "--start",
    "my point.json",
  ]);
  assert.deepEqual(wordsOf(""), []);
});

test("an entry that was one word with a space stays one", () => {
  const words = ["--start=my point.json", "--csv", "C:\\my results", "-Dloads=a weekday.csv"];
  assert.deepEqual(wordsOf(words), words);
});

test("parameters reach only their model, and the more exact key wins", () => {
  const setting = { "north/ring.npo": { n: 5 }, "ring.npo": { n: 3, loads: "a.csv" }, "gas.npo": { p: 1 } };
  assert.deepEqual(parametersOf("/models/north/ring.npo", setting), { n: "5", loads: "a.csv" });
  assert.deepEqual(parametersOf("/models/south/ring.npo", setting), { n: "3", loads: "a.csv" });
  assert.deepEqual(parametersOf("/models/string.npo", setting), {});
});
