import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";
import { flagsFor, parameters } from "./program";

/** A model's file, and then the files that the settings, its text or its imports name. They need not exist. */
export async function inputsOf(model: vscode.Uri): Promise<string[]> {
  const settings = [
    ...Object.values(parameters(model)),
    ...flagsFor(model, "solve", "generate").map((flag) => flag.replace(/^[^=]*=/, "")),
  ];
  const files = new Set([model.fsPath, ...beside(model.fsPath, settings)]);
  // A set's iterator also visits what is added on the way.
  for (const file of files) {
    if (/\.npo$/i.test(file)) {
      const text = opened(file)?.getText() ?? (await read(file)).toString();
      const names = [...text.matchAll(/"([^"\r\n]*)"/g)].map(([, name = ""]) => name);
      beside(file, names).forEach((named) => files.add(named));
    }
  }
  return [...files];
}

function beside(file: string, names: string[]): string[] {
  return names
    .filter((name) => /\.[a-z]\w*$/i.test(name))
    .map((name) => path.resolve(path.dirname(file), name.replaceAll("\\", "/")));
}

/** Treelift reads from disk. */
export async function save(files: string[]): Promise<void> {
  for (const document of files.map(opened)) {
    if (document?.isDirty && !(await document.save())) {
      throw new Error(`${document.fileName} could not be saved.`);
    }
  }
}

/** It changes with any of the files, also by an edit that is not saved yet. */
export async function fingerprint(files: string[]): Promise<string> {
  const hash = createHash("sha256");
  for (const file of files) {
    hash.update(opened(file)?.isDirty ? "edited" : await read(file)).update("\0");
  }
  return hash.digest("hex");
}

function opened(file: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find(({ uri }) => uri.scheme === "file" && uri.fsPath === file);
}

function read(file: string): Promise<Buffer> {
  return readFile(file).catch(() => Buffer.alloc(0));
}
