import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import * as path from "node:path";
import { promisify } from "node:util";

const OLDEST = 17;
const ADVICE = `Install Java ${OLDEST} or later, or set treelift.java.home to the folder of one.`;

/** No usable Java was found. The message says where the search looked, and what to do. */
export class JavaError extends Error {}

interface Candidate {
  program: string;
  source: string;
}

/**
 * The absolute path of a Java that is new enough. A setting is final: if it is wrong, no other Java takes its place.
 * Without one, JAVA_HOME and then each folder of PATH is tried.
 */
export async function findJava(setting: string, env: NodeJS.ProcessEnv): Promise<string> {
  const faults: string[] = [];
  for (const candidate of candidates(setting.trim(), env)) {
    const fault = await faultOf(candidate.program, env);
    if (fault === undefined) {
      return candidate.program;
    }
    faults.push(`${candidate.program}, from ${candidate.source}, ${fault}.`);
  }
  const found = faults.length > 0 ? faults.join(" ") : "There is none in JAVA_HOME or on PATH.";
  throw new JavaError(`Treelift needs Java ${OLDEST} or later. ${found} ${ADVICE}`);
}

function candidates(setting: string, env: NodeJS.ProcessEnv): Candidate[] {
  const name = process.platform === "win32" ? "java.exe" : "java";
  if (setting !== "") {
    return [{ program: path.join(setting, "bin", name), source: "the setting treelift.java.home" }];
  }
  const home = env.JAVA_HOME ? [{ program: path.join(env.JAVA_HOME, "bin", name), source: "JAVA_HOME" }] : [];
  const onPath = searchPath(env)
    .map((folder) => ({ program: path.join(folder, name), source: "PATH" }))
    .filter(({ program }) => existsSync(program));
  return [...home, ...onPath];
}

/** A relative entry, such as ".", would let the folder of a model supply a program. */
export function searchPath(env: NodeJS.ProcessEnv): string[] {
  return [...new Set((env.PATH ?? "").split(path.delimiter))].filter((folder) => path.isAbsolute(folder));
}

async function faultOf(program: string, env: NodeJS.ProcessEnv): Promise<string | undefined> {
  if (!path.isAbsolute(program)) {
    return "is not an absolute path";
  }
  if (!existsSync(program)) {
    return "does not exist";
  }
  try {
    const { stdout, stderr } = await promisify(execFile)(program, ["-version"], { env, timeout: 60_000 });
    const version = majorVersion(stderr + stdout);
    if (version === undefined) {
      return "does not tell its version";
    }
    return version < OLDEST ? `is Java ${version}` : undefined;
  } catch (error) {
    return `does not run (${String(error).trim().replace(/\s+/g, " ")})`;
  }
}

/** Up to Java 8, the major version stood second, as in "1.8.0". */
export function majorVersion(banner: string): number | undefined {
  const digits = /^\S+ version "(?:1\.)?(\d+)/m.exec(banner)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
