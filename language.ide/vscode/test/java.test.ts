import assert from "node:assert/strict";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { candidates, findJava, majorVersion } from "../src/java";

const root = mkdtempSync(path.join(tmpdir(), "treelift java é "));
after(() => {
  rmSync(root, { recursive: true });
});

/** A Java that is a shell script, and leaves the file `ran` beside itself. */
function install(name: string, script: string): { home: string; bin: string; java: string } {
  const home = path.join(root, name);
  const bin = path.join(home, "bin");
  const java = path.join(bin, "java");
  mkdirSync(bin, { recursive: true });
  writeFileSync(java, `#!/bin/sh\n: >"$0.ran"\n${script}\n`, { mode: 0o755 });
  return { home, bin, java };
}

const banner = (version: string) => `echo 'openjdk version "${version}" 2025-04-15' >&2`;
const java8 = install("8", banner("1.8.0_452"));
const java16 = install("16", banner("16.0.2"));
const java17 = install("17", banner("17.0.15"));
const java21 = install("21", banner("21"));

test("the setting comes before JAVA_HOME, and JAVA_HOME before PATH", async () => {
  assert.equal(await findJava(java21.home, { JAVA_HOME: java17.home, PATH: java17.bin }), java21.java);
  assert.equal(await findJava("", { JAVA_HOME: java17.home, PATH: java21.bin }), java17.java);
  assert.equal(await findJava("", { PATH: [root, java21.bin, java17.bin].join(path.delimiter) }), java21.java);
});

test("an old JAVA_HOME gives way to a newer Java on PATH", async () => {
  assert.equal(await findJava("", { JAVA_HOME: java8.home, PATH: java17.bin }), java17.java);
});

test("a wrong setting is reported, not replaced", async () => {
  await assert.rejects(findJava(root, { PATH: java17.bin }), /from the setting treelift\.java\.home, does not exist/);
});

test("each Java that is too old is named with its version", async () => {
  const search = findJava("", { JAVA_HOME: java8.home, PATH: java16.bin });
  await assert.rejects(search, /needs Java 17 or later.*from JAVA_HOME, is Java 8\..*from PATH, is Java 16\./);
});

test("with no Java at all, the message says what to do", async () => {
  await assert.rejects(findJava("", {}), /none in JAVA_HOME or on PATH\. Install Java 17/);
});

test("a Java that fails or says nothing is reported", async () => {
  await assert.rejects(findJava(install("broken", "echo no runtime >&2; exit 1").home, {}), /not run.*no runtime/);
  await assert.rejects(findJava(install("mute", "").home, {}), /does not tell its version/);
});

test("a Java behind a relative path is never started", async () => {
  const local = install("local", banner("21"));
  const relative = path.relative(process.cwd(), local.home);
  await assert.rejects(findJava(relative, {}), /not an absolute path/);
  await assert.rejects(findJava("", { JAVA_HOME: relative, PATH: path.join(relative, "bin") }), /not an absolute/);
  assert.equal(existsSync(`${local.java}.ran`), false);
  await findJava(local.home, {});
  assert.equal(existsSync(`${local.java}.ran`), true);
});

test("the version is read past the JVM's other remarks", () => {
  assert.equal(majorVersion('Picked up JAVA_TOOL_OPTIONS: -Dx=version "9"\njava version "25-ea"'), 25);
  assert.equal(majorVersion('openjdk version "11.0.2"'), 11);
});

test("on Windows, java.exe is sought in quoted and drive paths, but not in relative ones", () => {
  const env = {
    JAVA_HOME: '"C:\\Program Files\\jdk"',
    Path: 'C:\\Windows;.;tools;"D:\\my jdk\\bin";\\\\host\\share\\bin',
  };
  const programs = (setting: string) =>
    candidates(setting, env, path.win32, (file) => !file.includes("Windows")).map(({ program }) => program);
  assert.deepEqual(programs(""), [
    "C:\\Program Files\\jdk\\bin\\java.exe",
    "D:\\my jdk\\bin\\java.exe",
    "\\\\host\\share\\bin\\java.exe",
  ]);
  assert.deepEqual(programs("E:/jdk-21/"), ["E:\\jdk-21\\bin\\java.exe"]);
});
