import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test } from "node:test";
import { descendants, isAlive } from "../processes";
import { until } from "../until";
import { Workbench } from "./workbench";

const home = mkdtempSync(path.join(tmpdir(), "treelift-editor-"));
const folder = path.join(home, "modèles de réseau");
const model = path.join(folder, "fixed_charge.npo");
const workspaceJava = path.join(folder, ".vscode", "jdk", "bin", "java");
const screenshots = "../../target/screenshots";

/** An example with a misspelt name, a model too hard to finish, and settings that choose a Java of their own. */
function prepareFolder(): void {
  cpSync("../../examples/fixed_charge", folder, { recursive: true });
  writeFileSync(model, readFileSync(model, "utf8").replace("*open[r];\n", "*opne[r];"));
  cpSync("test/e2e/hard.npo", path.join(folder, "hard.npo"));
  mkdirSync(path.dirname(workspaceJava), { recursive: true });
  writeFileSync(workspaceJava, `#!/bin/sh\n: >"$0.ran"\necho 'openjdk version "11.0.2"' >&2\n`, { mode: 0o755 });
  const settings = { "treelift.java.home": path.join(folder, ".vscode", "jdk") };
  writeFileSync(path.join(folder, ".vscode", "settings.json"), JSON.stringify(settings));
}

/** One sitting at the editor. Each step starts where the one before it ended. */
const steps: Record<string, (code: Workbench) => Promise<void>> = {
  async "a misspelt name gets a squiggle"(code) {
    await code.openFile("fixed_charge.npo");
    await code.page.locator(".squiggly-error").first().waitFor();
  },

  async "completing the name mends it"({ page }) {
    await page.locator(".view-line", { hasText: "only_if_open" }).click();
    await page.keyboard.press("Control+End");
    for (let left = "ne[r];".length; left > 0; left--) {
      await page.keyboard.press("Backspace");
    }
    await page.keyboard.press("Control+Space");
    await page.locator(".suggest-widget .label-name").getByText("open", { exact: true }).click();
    await page.keyboard.press("End");
    await page.keyboard.type("[r];");
    await page.locator(".view-line", { hasText: /capacity\*open\[r\];$/ }).waitFor();
    await until("the squiggle to go", async () => (await page.locator(".squiggly-error").count()) === 0);
  },

  async "the lens gives the width, and opens the page"(code) {
    const { page } = code;
    await code.command("View: Toggle Primary Side Bar Visibility");
    await page.locator(".codelens-decoration a", { hasText: /^width\s\d/ }).click();
    const view = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await view.getByRole("heading", { name: "Tree of bags" }).waitFor();
    const sites = readFileSync(path.join(folder, "sites.csv"), "utf8").trim().split("\n").length - 1;
    assert.equal(await view.locator("#network circle").count(), sites);
    // A style sheet that the content policy refused would leave this at "block".
    assert.equal(await view.locator("dl").evaluate((list) => getComputedStyle(list).display), "flex");
    await page.screenshot({ path: `${screenshots}/editor.png` });
    await code.command("View: Toggle Primary Side Bar Visibility");
  },

  async "generate writes the MPS files"(code) {
    await code.command("Treelift: Generate MPS Files");
    await code.notification("wrote the MPS files").waitFor();
    for (const name of ["fixed_charge.lp.mps", "fixed_charge.gb.mps"]) {
      assert.match(readFileSync(path.join(folder, "out", name), "utf8"), /^COLUMNS$.*open.*^ENDATA$/ms);
    }
  },

  async "a solve shows its progress, and cancelling it leaves no process"(code) {
    await code.openFile("hard.npo");
    await code.command("Treelift: Solve");
    const progress = code.notification(/Solving hard\.npo.*round \d/);
    await progress.waitFor();
    const [solve] = code.running("solve");
    assert.ok(solve);
    await progress.getByRole("button", { name: "Cancel" }).click();
    await code.notification("was cancelled").waitFor();
    assert.equal(isAlive(solve.pid), false);
  },

  async "the workspace's own Java starts only once it is trusted, and is found too old"(code) {
    assert.equal(existsSync(`${workspaceJava}.ran`), false);
    await code.command("Workspaces: Manage Workspace Trust");
    await code.page
      .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
      .first()
      .click();
    await code
      .notification(/needs Java 17 or later.*is Java 11/)
      .first()
      .waitFor();
    assert.equal(existsSync(`${workspaceJava}.ran`), true);
    await until("the old server to end", () => code.running("lsp").length === 0);
  },
};

// A signal would skip the exit handlers, which end code-server and Chromium.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => process.exit(1));
}

test("the packaged extension works in VS Code", async (t) => {
  t.after(() => {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });
  prepareFolder();
  // The loader of TypeScript has a process of its own.
  const earlier = descendants(process.pid).map(({ pid }) => pid);
  const code = await Workbench.open(home, folder);
  try {
    for (const [name, step] of Object.entries(steps)) {
      const outcome = step(code);
      await t.test(name, () => outcome);
      await outcome;
    }
  } catch (error) {
    await code.page.screenshot({ path: `${screenshots}/failure.png` });
    throw error;
  } finally {
    const started = descendants(process.pid).filter(({ pid }) => !earlier.includes(pid));
    await code.close();
    for (const { pid, command } of started) {
      await until(`the end of ${command}`, () => !isAlive(pid));
    }
  }
});
