import { existsSync } from "node:fs";
import * as path from "node:path";
import { type Browser, chromium } from "playwright-core";
import { searchPath } from "../../src/java";
import { PATIENCE } from "../until";

/** The system's Chromium, which can reach only the loopback address. */
export function launchChromium(): Promise<Browser> {
  const executablePath = searchPath(process.env)
    .map((folder) => path.join(folder, "chromium"))
    .find((program) => existsSync(program));
  return chromium.launch({
    executablePath,
    timeout: PATIENCE,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}
