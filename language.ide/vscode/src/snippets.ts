import * as vscode from "vscode";
import snippets from "../snippets.json";

/** Offers the snippets where a statement can start. Given a prefix, VS Code would also offer them for a new index. */
export function offerSnippets(): vscode.Disposable {
  return vscode.languages.registerCompletionItemProvider("npo", {
    provideCompletionItems(document, position) {
      const startsLine = /^[\w-]*$/.test(document.lineAt(position).text.slice(0, position.character));
      return (startsLine ? Object.entries(snippets) : []).map(([label, { description, body }]) =>
        Object.assign(new vscode.CompletionItem(label, vscode.CompletionItemKind.Snippet), {
          detail: description,
          insertText: new vscode.SnippetString(body.join("\n")),
          range: new vscode.Range(position.with({ character: 0 }), position),
        }),
      );
    },
  });
}
