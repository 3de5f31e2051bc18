import { createHash } from "node:crypto";

/** Puts a content policy first in a page's head. It allows the style sheet there, and nothing else. */
export function withPolicy(page: string): string {
  const head = /<head>.*?<\/head>/s.exec(page)?.[0];
  if (head === undefined) {
    throw new Error("the page has no head");
  }
  const css = /<style>(.*?)<\/style>/s.exec(head)?.[1] ?? "";
  const hash = createHash("sha256").update(css).digest("base64");
  const policy = `default-src 'none'; style-src 'sha256-${hash}'; base-uri 'none'; form-action 'none'`;
  return page.replace("<head>", `<head><meta http-equiv="Content-Security-Policy" content="${policy}">`);
}
