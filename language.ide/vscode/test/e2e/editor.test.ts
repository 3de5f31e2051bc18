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

/** An example with a misspelt name, a model too hard to finish, models from the manual, and settings that choose a Java of their own. */
function prepareFolder(): void {
  cpSync("../../examples/fixed_charge", folder, { recursive: true });
  writeFileSync(model, readFileSync(model, "utf8").replace("*open[r];\n", "*opne[r];"));
  cpSync("test/e2e/hard.npo", path.join(folder, "hard.npo"));
  const [tutorial = ""] = readFileSync("../../docs/tutorial.md", "utf8").split("## 3.");

  const [sharing = ""] = readFileSync("../../docs/sharing.md", "utf8").split("## Functions\n");
  for (const [, name = "", content = ""] of (tutorial + sharing).matchAll(/^```\w+ file=(\S+)\n(.*?)^```/gms)) {
    writeFileSync(path.join(folder, name), content);
  }
  writeFileSync(
    path.join(folder, "main.npo"),
    "model main;\nimport water;\nreport drop = hazen_williams(0.1, 900, 0.3, 120);\n",
  );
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
    await page.keyboard.type("[r");
    await page.keyboard.press("Escape");
    await page.keyboard.type("];");
    await page.locator(".view-line", { hasText: /capacity\*open\[r\];$/ }).waitFor();
    await until("the squiggle to go", async () => (await page.locator(".squiggly-error").count()) === 0);
  },

  async "the lens gives the width, and opens the page"(code) {
    const { page } = code;
    await page.locator(".codelens-decoration a", { hasText: /^width\s\d/ }).click();
    const { view } = code;
    await view.getByRole("heading", { name: "Tree of bags" }).waitFor();
    const sites = readFileSync(path.join(folder, "sites.csv"), "utf8").trim().split("\n").length - 1;
    assert.equal(await view.locator("#network circle").count(), sites);
    // A style sheet that the content policy refused would leave this at "block".
    assert.equal(await view.locator("dl").evaluate((list) => getComputedStyle(list).display), "flex");

    await code.closePages();
  },

  async "generate writes the MPS files"(code) {
    await code.command("Treelift: Generate MPS Files");
    await code.notification(/wrote .*fixed_charge\.lp\.mps.* to out\..*ound: 91\.5/).waitFor();
    for (const name of ["fixed_charge.lp.mps", "fixed_charge.gb.mps"]) {
      assert.match(readFileSync(path.join(folder, "out", name), "utf8"), /^COLUMNS$.*open.*^ENDATA$/ms);
    }
  },

  async "a page is marked once its data changes, and then belongs to the run that fails"(code) {
    await code.openFile("water.npo");
    await code.command("Treelift: Solve");
    await code.view.locator("dd", { hasText: "48.1" }).waitFor();
    await code.view.locator(".tabs > label", { hasText: "flow" }).click();
    await code.view.locator(".tab:visible").getByText("Tap a place").waitFor();
    await code.page.locator(".view-line", { hasText: "model" }).first().click();

    await code.command("View: Toggle Panel Visibility");
    await code.command("View: Toggle Primary Side Bar Visibility");
    await code.command("Notifications: Clear All Notifications");
    await code.view.locator("#solution").evaluate((section) => {
      section.scrollIntoView();
    });
    await code.page.screenshot({ path: `${screenshots}/editor.png` });
    await code.command("View: Toggle Primary Side Bar Visibility");
    await code.openFile("towns.csv");
    await code.replaceLine(3, "mill,20,");
    await code.view.locator(".notice", { hasText: "has changed" }).waitFor();
    await code.page.locator(".editor-actions").getByRole("button", { name: "Solve" }).click();
    await code.view.locator("dd", { hasText: "infeasible" }).waitFor();
    assert.equal(await code.view.locator(".notice").count(), 0);
    await code.closePages();
  },

  async "a CSV file keeps its marks while its model is closed, until it is mended"(code) {
    await code.command("View: Close All Editors");
    await code.openFile("water.npo");
    await code.openFile("towns.csv");
    await code.replaceLine(3, "mill,two,");
    await code.command("File: Save");
    await code.page.locator(".squiggly-error").first().waitFor();
    await code.command("View: Close Other Editors in Group");
    await code.page.locator("#status\\.problems", { hasText: /^\s*1\s*0\s*$/ }).waitFor();
    await code.replaceLine(3, "mill,2,");
    await code.command("File: Save");
    await code.page.locator("#status\\.problems", { hasText: /^\s*0\s*0\s*$/ }).waitFor();
  },

  async "F12 on a file's name opens it"(code) {
    await code.openFile("water.npo");
    await code.page.locator(".view-line").getByText("pipes.csv").click();
    await code.page.keyboard.press("F12");
    await code.page.locator(".view-line", { hasText: "from,to,capacity" }).waitFor();
  },

  async "renaming a column changes the header too, after a preview"(code) {
    const { page } = code;
    await code.openFile("water.npo");
    await page.locator(".view-line").getByText("friction").first().click();
    await page.keyboard.press("F2");
    await page.locator(".rename-box input").fill("drag");
    await page.keyboard.press("Enter");
    const preview = page.locator(".bulk-edit-panel");
    for (const name of ["pipes.csv", "water.npo"]) {
      await preview.locator('[aria-level="1"]', { hasText: name }).locator("input").check();
    }
    await preview.getByRole("button", { name: "Apply" }).click();
    await page.locator(".view-line", { hasText: "p.drag" }).first().waitFor();
    await code.command("File: Save All");
    await until("the header", () =>
      readFileSync(path.join(folder, "pipes.csv"), "utf8").startsWith("from,to,capacity,price,drag\n"),
    );
  },

  async "renaming a function changes a model that imports it, though that is closed"(code) {
    const { page } = code;
    await code.command("View: Close All Editors");
    await code.openFile("laws.npo");
    await page.locator(".view-line").getByText("running_cost").click();
    await page.keyboard.press("F2");
    await page.locator(".rename-box input").fill("hourly");
    await page.keyboard.press("Enter");
    await page.locator(".view-line", { hasText: "hourly(machine" }).waitFor();
    await code.command("File: Save All");
    await until("the other file", () => readFileSync(path.join(folder, "plant.npo"), "utf8").includes("hourly(m, "));
  },

  async "a mistake in an imported file is marked there and at the import, before it is saved"(code) {
    const { page } = code;
    await code.openFile("plant.npo");
    await code.openFile("laws.npo");
    // Only the model's data shows this one.
    await code.replaceLine(2, "function hourly(machine, load) = load/(machine.price - 2);");
    await page.locator(".squiggly-info").first().waitFor();
    await code.replaceLine(2, "function hourly(machine, load) = machine.price*lod;");
    await page.locator(".squiggly-error").first().waitFor();
    await code.command("View: Focus Problems (Errors, Warnings, Infos)");
    await page.locator(".markers-panel").getByText("laws.npo:2: nothing is called 'lod'").waitFor();
    await page.screenshot({ path: `${screenshots}/imports.png` });
    await code.openFile("laws.npo");
    await code.command("File: Revert File");
    await page.locator("#status\\.problems", { hasText: /^\s*0\s*0\s*$/ }).waitFor();
    await code.command("View: Toggle Panel Visibility");
  },

  async "F12 on a law opens the bundled library"(code) {
    await code.openFile("main.npo");
    await code.page.locator(".view-line").getByText("hazen_williams").click();
    await code.page.keyboard.press("F12");
    await code.page.locator(".view-line", { hasText: /function\shazen_williams\(flow/ }).waitFor();
    await code.page.screenshot({ path: `${screenshots}/library.png` });
    await code.command("View: Close All Editors");
  },

  async "the name of a new index is not completed"(code) {
    const { page } = code;
    await code.openFile("water.npo");
    await page.keyboard.press("Control+End");
    await page.keyboard.insertText("param all = su");
    await page.locator(".squiggly-error").first().waitFor();
    await page.keyboard.press("Escape");
    await page.keyboard.press("Control+Space");
    await page.locator(".suggest-widget .label-name").getByText("sum", { exact: true }).click();
    await page.keyboard.type("e");
    // Nothing signals that no list will come.
    await page.waitForTimeout(1500);
    await page.keyboard.press("Tab");
    await page.keyboard.type("Pipes");
    await page.locator(".view-line", { hasText: /sum\(e\sin\sPipes\)/ }).waitFor();
    await page.keyboard.press("Escape");
  },

  async "Format says why it declines"(code) {
    await code.command("Format Document");
    await code.notification(/did not format.*line \d+ has a syntax error/).waitFor();
    await code.command("File: Revert File");
  },

  async "a second solve replaces a running one, and cancelling it leaves its page and no process"(code) {
    await code.command("Notifications: Clear All Notifications");
    await code.openFile("hard.npo");
    await code.command("Treelift: Solve");
    const first = await until("the solve", () => code.running("solve")[0]);
    await code.command("Treelift: Solve");
    const second = await until("the second solve", () => code.running("solve").find(({ pid }) => pid !== first.pid));
    await until("the end of the first", () => !isAlive(first.pid));
    await code
      .notification(/Solving hard\.npo.*round \d/)
      .getByRole("button", { name: "Cancel" })
      .click();
    await code.notification("was cancelled").waitFor();
    assert.equal(isAlive(second.pid), false);
    await code.view.locator("dd", { hasText: "limit" }).waitFor();
    await code.closePages();
  },

  async "settings choose an outside solver, flags as one string, and a model's parameters"(code) {
    await code.configure({
      "treelift.solver": "cbc",
      "treelift.flags": ["--gap 1e-2"],
      "treelift.generateFlags": "--emit lp",
      "treelift.parameters": { "water.npo": { energy: 0 }, "fixed_charge.npo": { n: 300 } },
    });
    await code.openFile("water.npo");

    await code.command("Treelift: Solve");
    await code.view.locator(".source", { hasText: /--solver cbc .* --gap 1e-2 -Denergy=0$/ }).waitFor();
    // Without the cost of pumping, the cheapest pipes that carry enough cost 10 + 3 + 8.
    assert.deepEqual((await code.view.locator("dd").allInnerTexts()).slice(0, 2), ["optimal", "21"]);

    await code.closePages();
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
