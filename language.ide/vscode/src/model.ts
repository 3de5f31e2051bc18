import * as path from "node:path";
import * as vscode from "vscode";
import { inputsOf, save } from "./inputs";

/**
 * The file that a command is meant for, saved along with its data, since Treelift reads from disk.
 * A menu passes a URI, the code lens passes a string, and the palette passes nothing.
 */
export async function savedModel(target: unknown): Promise<vscode.Uri | undefined> {
  const model = uriOf(target);
  if (model?.scheme === "file" && /\.csv$/i.test(model.path)) {
    const reader = await readerOf(model);
    return reader && savedModel(reader);
  }
  if (model?.scheme === "untitled") {
    throw new Error("save the model as a .npo file first.");
  }
  if (model?.scheme !== "file" || !/\.(npo|pip|lp|lp\.gz|mps|mps\.gz|m|mat|nl|nl\.gz)$/i.test(model.path)) {
    throw new Error("open a .npo, .pip, .lp, .mps, MATPOWER .m, .mat or .nl file first.");
  }
  await save(await inputsOf(model));
  return model;
}

/** The model that reads a CSV file. Among several the user chooses; undefined if they decline. */
async function readerOf(data: vscode.Uri): Promise<vscode.Uri | undefined> {
  const open = vscode.workspace.textDocuments.filter(({ languageId }) => languageId === "npo").map(({ uri }) => uri);
  const beside = await vscode.workspace.findFiles(new vscode.RelativePattern(path.dirname(data.fsPath), "*.npo"));
  const readers = new Map<string, vscode.Uri>();
  for (const model of [...open, ...beside, ...(await vscode.workspace.findFiles("**/*.npo"))]) {
    if ((await inputsOf(model)).includes(data.fsPath)) {
      readers.set(vscode.workspace.asRelativePath(model), model);
    }
  }
  const names = [...readers.keys()];
  if (names.length === 0) {
    throw new Error(`no model in this workspace reads ${path.basename(data.fsPath)}.`);
  }
  const name =
    names.length === 1 ? names[0] : await vscode.window.showQuickPick(names, { placeHolder: "Which model?" });
  return readers.get(name ?? "");
}

function uriOf(target: unknown): vscode.Uri | undefined {
  if (target instanceof vscode.Uri) {
    return target;
  }
  if (typeof target === "string") {
    return vscode.Uri.parse(target);
  }
  // The output panel counts as an editor while it has the focus.
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find((editor) => editor && editor.document.uri.scheme !== "output")?.document.uri;
}
