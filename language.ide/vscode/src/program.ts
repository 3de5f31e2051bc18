import * as path from "node:path";
import * as vscode from "vscode";
import { parametersOf, wordsOf } from "./flags";
import { findJava, JavaError, searchPath } from "./java";
import type { Launch } from "./job";

const JVM_OPTIONS = [
  // The JVM logs to standard output unless told otherwise, and that is where the protocol goes.
  "-Xlog:disable",
  "-Xlog:all=error:stderr",
  "-Dguice_bytecode_gen_option=DISABLED",
];

/** The manifest lists every setting as restricted, so VS Code hides an untrusted workspace's values from this. */
export function settings(model?: vscode.Uri): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("treelift", model);
}

/** The flags that the settings give to these commands. */
export function flagsFor(model: vscode.Uri, ...commands: string[]): string[] {
  return ["flags", ...commands.map((command) => `${command}Flags`)].flatMap((key) =>
    wordsOf(settings(model).get<string[]>(key, [])),
  );
}

/** The values that the settings give to this model's parameters. */
export function parameters(model: vscode.Uri): Record<string, string> {
  return parametersOf(model.path, settings(model).get("parameters", {}));
}

/** How to start the Treelift inside the extension. */
export async function treelift(home: string, args: string[], cwd = home, jvmOptions: string[] = []): Promise<Launch> {
  return {
    command: await findJava(settings().get("java.home", ""), process.env),
    args: [
      ...JVM_OPTIONS,
      ...jvmOptions,
      ...settings().get<string[]>("java.options", []),
      "-jar",
      path.join(home, "dist", "treelift.jar"),
      ...args,
    ],
    options: { cwd, env: environment() },
  };
}

function environment(): NodeJS.ProcessEnv {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  // In the C locale the JVM cannot open a file with an accent in its name.
  const ascii = /^(C|POSIX)$/.test(LC_ALL || LC_CTYPE || LANG || "C") && process.platform === "linux";
  return { ...process.env, PATH: searchPath(process.env).join(path.delimiter), ...(ascii && { LC_ALL: "C.UTF-8" }) };
}

export async function showFailure(error: unknown): Promise<void> {
  if (!(error instanceof JavaError)) {
    await vscode.window.showErrorMessage(`Treelift: ${error instanceof Error ? error.message : String(error)}`);
  } else if (await vscode.window.showErrorMessage(error.message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "treelift.java.home");
  }
}
