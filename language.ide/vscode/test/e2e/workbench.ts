import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import type { Browser, FrameLocator, Locator, Page } from "playwright-core";
import { Job } from "../../src/job";
import { descendants, isAlive, type Process } from "../processes";
import { PATIENCE, until } from "../until";
import { launchChromium } from "./chromium";

// None of these changes how the editor answers to typing.
const USER_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.tips.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "editor.minimap.enabled": false,
  "extensions.autoCheckUpdates": false,
  "chat.commandCenter.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
};

/** A real VS Code with the packaged extension: code-server on the loopback address, seen through Chromium. */
export class Workbench {
  private constructor(
    readonly page: Page,
    private readonly browser: Browser,
    private readonly server: Job,
  ) {}

  /** All of VS Code's state goes under `home`. The folder opens untrusted. */
  static async open(home: string, folder: string): Promise<Workbench> {
    const entry = execFileSync("../../.ci/code-server", {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
    }).trim();
    const args = [entry, ...configure(home)];
    const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
    execFileSync(process.execPath, [...args, "--install-extension", path.resolve("treelift.vsix")], { env });
    args.push("--disable-telemetry", "--disable-update-check", "--disable-proxy");
    let log = "";
    const server = new Job(
      { command: process.execPath, args, options: { cwd: home, env } },
      (line) => (log += line + "\n"),
    );
    let browser: Browser | undefined;
    try {
      const address = await until("code-server", () => /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1]);
      browser = await launchChromium();
      const page = await browser.newPage({ viewport: { width: 1640, height: 700 } });
      page.setDefaultTimeout(PATIENCE);
      await page.goto(`${address}/?folder=${encodeURIComponent(folder)}`);
      return new Workbench(page, browser, server);
    } catch (error) {
      server.kill();
      await browser?.close();
      throw new Error(`VS Code did not start:\n${log}`, { cause: error });
    }
  }

  async openFile(name: string): Promise<void> {
    await this.page.locator(".explorer-folders-view").getByText(name, { exact: true }).dblclick();
    await this.page.locator(`.monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${title}`);
    await this.page.locator(".quick-input-list .label-name").getByText(title, { exact: true }).first().click();
  }

  async replaceLine(number: number, text: string): Promise<void> {
    await this.page.keyboard.press("Control+Home");
    for (let line = 1; line < number; line++) {
      await this.page.keyboard.press("ArrowDown");
    }
    await this.page.keyboard.press("Shift+End");
    await this.page.keyboard.insertText(text);
  }

  async closePages(): Promise<void> {
    await this.command("View: Focus First Editor Group");
    await this.command("View: Close Editors in Other Groups");
  }

  /** Adds to the user's settings, once in a sitting. */
  async configure(settings: object): Promise<void> {
    await this.command("Preferences: Open User Settings (JSON)");
    await this.page.locator('.monaco-editor[data-uri$="/settings.json"] .view-line').first().click();
    await this.page.keyboard.press("Control+A");
    await this.page.keyboard.press("Delete");
    // The line numbers go when the settings take effect.
    await this.page.keyboard.insertText(JSON.stringify({ ...USER_SETTINGS, ...settings, "editor.lineNumbers": "off" }));
    await this.page.keyboard.press("Control+S");
    await this.page.locator(".editor-instance .line-numbers").first().waitFor({ state: "detached" });
  }

  /** The page in the panel that is showing. */
  get view(): FrameLocator {
    return this.page.locator("iframe.webview:visible").contentFrame().frameLocator("#active-frame");
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-list-item", { hasText: text });
  }

  /** The Treelift processes that are running a command, such as `lsp`. */
  running(command: string): Process[] {
    return descendants(process.pid).filter((child) => child.command.includes(`treelift.jar ${command}`));
  }

  /** Ends code-server's process group, and any job that has a group of its own. */
  async close(): Promise<void> {
    const jobs = ["solve", "explain", "generate"].flatMap((command) => this.running(command));
    this.server.kill();
    await Promise.all([this.server.done, this.browser.close()]);
    for (const { pid } of jobs.filter((job) => isAlive(job.pid))) {
      process.kill(pid, "SIGKILL");
    }
  }
}

function configure(home: string): string[] {
  const data = path.join(home, "data");
  const config = path.join(home, "config.yaml");
  mkdirSync(path.join(data, "User"), { recursive: true });
  writeFileSync(path.join(data, "User", "settings.json"), JSON.stringify(USER_SETTINGS));
  writeFileSync(config, "bind-addr: 127.0.0.1:0\nauth: none\n");
  return ["--config", config, "--user-data-dir", data, "--extensions-dir", path.join(home, "extensions")];
}
