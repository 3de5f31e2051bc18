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

/** Where Java may be, by the rules of a system's paths. */
export function candidates(
  setting: string,
  env: NodeJS.ProcessEnv,
  paths: path.PlatformPath = path,
  exists: (file: string) => boolean = existsSync,
): Candidate[] {
  const name = paths.sep === "\\" ? "java.exe" : "java";
  if (setting !== "") {
    return [{ program: paths.join(setting, "bin", name), source: "the setting treelift.java.home" }];
  }
  const home = env.JAVA_HOME
    ? [{ program: paths.join(unquoted(env.JAVA_HOME), "bin", name), source: "JAVA_HOME" }]
    : [];
  const onPath = searchPath(env, paths)
    .map((folder) => ({ program: paths.join(folder, name), source: "PATH" }))
    .filter(({ program }) => exists(program));
  return [...home, ...onPath];
}

/** A relative entry, such as ".", would let the folder of a model supply a program. */
export function searchPath(env: NodeJS.ProcessEnv, paths: path.PlatformPath = path): string[] {
  const folders = (env.PATH ?? env.Path ?? "").split(paths.delimiter).map(unquoted);
  return [...new Set(folders)].filter((folder) => paths.isAbsolute(folder));
}

/** On Windows, a folder with spaces is often set in quotes. */
function unquoted(folder: string): string {
  return folder.replace(/^"(.*)"$/, "$1");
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
