import { createHash } from "node:crypto";

/** Puts a content policy first in a page's head. It allows the style sheet and the script there, and nothing else. */
export function withPolicy(page: string): string {
  const head = /<head>.*?<\/head>/s.exec(page)?.[0];
  if (head === undefined) {
    throw new Error("the page has no head");
  }
  const source = (tag: string) => {
    const code = new RegExp(`<${tag}[^>]*>(.*?)</${tag}>`, "s").exec(head)?.[1] ?? "";
    return `${tag}-src 'sha256-${createHash("sha256").update(code).digest("base64")}'`;
  };
  const policy = `default-src 'none'; ${source("style")}; ${source("script")}; base-uri 'none'; form-action 'none'`;
  return page.replace("<head>", `<head><meta http-equiv="Content-Security-Policy" content="${policy}">`);
}
