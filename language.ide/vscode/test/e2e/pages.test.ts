import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { text } from "node:stream/consumers";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Browser, Locator, Page } from "playwright-core";
import { launchChromium } from "./chromium";

const folder = mkdtempSync(path.join(tmpdir(), "treelift-pages-"));
const VIEWS = [
  { colorScheme: "light", viewport: { width: 1100, height: 900 } },
  { colorScheme: "dark", viewport: { width: 390, height: 800 }, hasTouch: true },
] as const;

let browser: Browser;
before(async () => {
  browser = await launchChromium();
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

interface Solved {
  file: string;
  values: Record<string, number>;
}

const example = (name: string, extension = "npo") => `../../examples/${name}/${name}.${extension}`;

function saved(name: string, content: string): string {
  writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

/** Has the built program write a page. */
async function solve(model: string, flags: string[] = [], cancel = false): Promise<Solved> {
  const file = path.join(folder, `${path.parse(model).name}.html`);
  const run = spawn("java", [
    "-jar",
    "../../cli/target/treelift.jar",
    "solve",
    model,
    "--json",
    "--html",
    file,
    ...flags,
  ]);
  run.stderr.on("data", (chunk: Buffer) => cancel && !run.killed && chunk.includes("round ") && run.kill("SIGTERM"));
  const [json] = await Promise.all([text(run.stdout), once(run, "close")]);
  return { file, values: (JSON.parse(json) as Solved).values };
}

/** Looks at a page in each view. In all of them it must load nothing, fit the window, and keep its labels legible. */
async function inspect({ file }: Solved, look: (page: Page) => Promise<void>): Promise<void> {
  for (const view of VIEWS) {
    const page = await browser.newPage(view);
    const events: string[] = [];
    page.on("request", (request) => events.push(request.url()));
    page.on("console", (message) => events.push(message.text()));
    page.on("pageerror", (error) => events.push(error.message));
    page.setDefaultTimeout(20_000);
    await page.goto(pathToFileURL(file).href);
    const paper = await page.locator("body").evaluate((body) => getComputedStyle(body).backgroundColor);
    assert.equal(paper === "rgb(255, 255, 255)", view.colorScheme === "light");
    await look(page);
    await page.screenshot({ path: `../../target/screenshots/${path.parse(file).name}-${view.colorScheme}.png` });
    await requireLegible(page);
    for (const tab of await page.locator(".tabs > label").all()) {
      await tab.click();
      await requireLegible(page);
    }
    assert.deepEqual(events, [pathToFileURL(file).href]);
    await page.close();
  }
}

async function requireLegible(page: Page): Promise<void> {
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "the page is too wide");
  const faults = await page.locator("svg text:visible").evaluateAll((texts) => {
    const labels = texts.map((label) => ({ text: label.textContent, box: label.getBoundingClientRect() }));
    return labels
      .filter(
        ({ box }) =>
          box.height < 11 ||
          labels.some(
            ({ box: other }) =>
              other !== box &&
              Math.min(box.right, other.right) - Math.max(box.left, other.left) > 1 &&
              Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top) > 2,
          ),
      )
      .map((label) => label.text);
  });
  assert.deepEqual(faults, [], "these labels are too small, or cover each other");
}

async function tab(page: Page, title: string): Promise<Locator> {
  await page.locator(".tabs > label").getByText(title, { exact: true }).click();
  return page.locator(".tab:visible");
}

const status = (page: Page) => page.locator("dd").first().innerText();
const spot = (within: Locator, tip: string) => within.locator(".spot", { hasText: tip });

async function centre(shape: Locator): Promise<{ x: number; y: number }> {
  const box = await shape.boundingBox();
  assert.ok(box);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** Whether the arrow on an edge, as it is drawn, points at the end of that edge. */
function pointsForward(edge: Locator): Promise<boolean> {
  return edge.evaluate((group) => {
    const [line, arrow] = [group.querySelector<SVGPathElement>(".edge"), group.querySelector("polygon")];
    const end = line?.getPointAtLength(line.getTotalLength()).matrixTransform(line.getScreenCTM() ?? undefined);
    const [tip = NaN, ...tail] = [0, 1, 3].map((k) => {
      const corner = arrow?.points.getItem(k).matrixTransform(arrow.getScreenCTM() ?? undefined);
      return corner && end ? Math.hypot(corner.x - end.x, corner.y - end.y) : NaN;
    });
    return tail.every((distance) => tip < distance);
  });
}

const TOWNS = `model towns;
param demand = 8;
network {
  vertices Towns(need, x, y) {
    works: need = -demand - 1, x = 0, y = 0; mill: need = demand, x = 3, y = 0; farm: need = 1, x = 0, y = 2; pond: need = 0, x = 3, y = 2;
  }
  edges Pipes(most) { mill -> works: most = 7; works -> farm: most = 5; farm -> mill: most = 5; farm -> pond: most = 5; }
}
var q[p in Pipes] in [-p.most, p.most];
report loss[p in Pipes] = q[p]^2/p.most^4;
minimize cost: sum(p in Pipes) loss[p];
constraint balance[t in Towns]: sum(p in entering(t)) q[p] - sum(p in leaving(t)) q[p] == t.need;`;

test("flows have arrows and are shaded by size, limits are marked, and the data places the vertices", async () => {
  await inspect(await solve(saved("towns.npo", TOWNS), ["-Ddemand=9"]), async (page) => {
    assert.match(await page.locator(".source").innerText(), /towns\.npo.*demand = 9.*treelift solve .*-Ddemand=9/s);
    assert.deepEqual(await page.locator(".tabs > label").allInnerTexts(), ["loss", "q"]);
    const flows = await tab(page, "q");
    assert.equal(await pointsForward(spot(flows, "q[mill->works] = -7")), false);
    assert.equal(await pointsForward(spot(flows, "q[farm->mill] = 2")), true);
    assert.match(await flows.locator(".shade6.binding").evaluate((edge) => edge.textContent), /^q\[mill->works\]/);
    assert.match(await flows.locator(".extremes").innerText(), /q\[mill->works\] = -7\..*q\[farm->pond\] = 0\./);
    // One unit more on the way round costs 2(3 + 2)/625, and one less on the direct pipe saves 14/2401.
    assert.deepEqual(await page.locator("#limits td").allInnerTexts(), ["q[mill->works]", "at least -7", "0.010169"]);
    const at = (name: string) => centre(flows.locator(".spot:has(circle)", { hasText: name }));
    const [works, mill, farm] = [await at("works"), await at("mill"), await at("farm")];
    assert.ok(Math.abs((mill.x - works.x) / (works.y - farm.y) - 1.5) < 0.02 && Math.abs(mill.y - works.y) < 1);
    assert.doesNotMatch(await page.locator("main").innerText(), /time limit/);
  });
});

test("values are reached by keyboard and by touch, and without the script in a table", async () => {
  const gas = await solve(example("gas"));
  await inspect(gas, async (page) => {
    const shown = page.locator(".tab:visible");
    const tips = await shown.locator(".valued title").allTextContents();
    await shown.locator("svg.graph").press("ArrowRight");
    assert.equal(await shown.locator("output").innerText(), tips[0]);
    const last = shown.locator(".valued").last();
    await last.scrollIntoViewIfNeeded();
    const { x, y } = await centre(last);
    await (page.viewportSize()?.width === 390 ? page.touchscreen.tap(x, y) : page.mouse.click(x, y));
    assert.equal(await shown.locator("output").innerText(), tips.at(-1));
    const names = readFileSync("../../examples/gas/nodes.csv", "utf8").match(/(?<=\n)\w+/g) ?? [];
    const labels = await shown.locator(".label").allTextContents();
    assert.deepEqual(
      names.filter((name) => !labels.includes(name)),
      [],
    );
  });
  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(pathToFileURL(gas.file).href);
  await (await tab(plain, "flow")).getByText("As a table").click();
  await plain.locator(".tab:visible td", { hasText: "flow[terminal->junction]" }).waitFor();
});

test("time has an axis, a pump has a lane, and the reader picks the hour", async () => {
  const solved = await solve(example("pumps"), ["--gap=1e-2"]);
  const hours = Object.keys(solved.values).filter((name) => name.startsWith("on["));
  await inspect(solved, async (page) => {
    const lane = (await tab(page, "on")).locator("path.on");
    const drawn = await lane.evaluate(
      (shape: SVGPathElement, count) =>
        Array.from({ length: count }, (_, k) =>
          Number(shape.isPointInFill(new DOMPoint((2000 * (k + 0.5)) / count, 0.5))),
        ),
      hours.length,
    );
    assert.deepEqual(
      drawn,
      hours.map((name) => solved.values[name]),
    );
    assert.deepEqual(new Set(drawn), new Set([0, 1]));
    const flows = await tab(page, "flow (m3/h)");
    assert.deepEqual(await flows.locator(".keys span:not(.limit)").allInnerTexts(), [
      "main",
      "upper",
      "lower",
      "back",
      "riser",
    ]);
    for (const hour of [drawn.indexOf(0), drawn.indexOf(1)]) {
      await flows.locator("input").fill(String(hour));
      const riser = flows.locator('[data-name="riser"]');
      const flow = solved.values[`flow[riser,${hour + 1}]`] ?? NaN;
      assert.equal(await riser.locator("title").textContent(), `riser at ${hour + 1}: ${Number(flow.toPrecision(4))}`);
      assert.equal(await pointsForward(riser), flow > 0);
    }
  });
});

test("a choice shows the size chosen", async () => {
  const solved = await solve(example("water"));
  const chosen = Object.entries(solved.values).flatMap(([name, value]) =>
    value === 1 ? (/^pick\[.*,(\w+)\]/.exec(name)?.[1] ?? []) : [],
  );
  assert.ok(chosen.length > 1);
  await inspect(solved, async (page) => {
    const labels = await (await tab(page, "pick")).locator(".label").allTextContents();
    assert.deepEqual(
      labels.filter((label) => label.startsWith("DN")),
      chosen,
    );
  });
});

test("a grid has the units of its file, and its full line is marked", async () => {
  await inspect(await solve(example("meshed_grid", "m")), async (page) => {
    assert.match(
      await (await tab(page, "Voltage (p.u.)")).locator(".extremes").innerText(),
      /^Highest: bus \d+ = 1\.05\./,
    );
    for (const title of ["Angle (°)", "Price ($/MWh)", "Flow (MW)", "Power (MVA)"]) {
      await (await tab(page, title)).locator("svg.graph").waitFor();
    }
    const full = (await tab(page, "Loading (%)")).locator(".spot.binding title");
    assert.match((await full.allTextContents()).join(), /^line 10\D+30 = (100|99\.999)[\d.]*$/);
    assert.match(await page.locator("#limits").innerText(), /line 10\D+30\s+at most 70 MVA\s+-\d/);
  });
});

test("every ending has a page, which takes the place of the one before", async () => {
  await inspect(await solve(saved("towns.npo", TOWNS), ["-Ddemand=11.5"]), async (page) => {
    assert.equal(await status(page), "infeasible");
    assert.match((await page.locator("#conflict .conflict title").allTextContents()).join(), /balance\[works\]/);
  });
  await inspect(await solve(saved("free.npo", "model free; var x; minimize f: x;")), async (page) => {
    assert.equal(await status(page), "unbounded");
  });
  await inspect(await solve(example("ring"), ["-Dn=3000", "--time-limit=4"]), async (page) => {
    assert.equal(await status(page), "limit");
  });
  await inspect(await solve("test/e2e/hard.npo", [], true), async (page) => {
    assert.match(await page.locator("pre").innerText(), /^Stopped .*(interrupt|Ctrl-C|request)/m);
  });
});

test("a user's text stays text, also at another step", async () => {
  const names = ["<img src=x>", "</title></svg><script>alert(1)</script>", "a|b ]]> <!--"];
  saved("names.csv", ["name", ...names].join("\n"));
  const model = `model names; network { vertices V from "names.csv"; } var x[V, t in 1..3] in [0, t];
    maximize f: sum(v in V, t in 1..3) x[v, t];`;
  await inspect(await solve(saved("names.npo", model)), async (page) => {
    await page.locator(".picker input").fill("1");
    assert.deepEqual(
      new Set(await page.locator("#solution .spot title").allTextContents()),
      new Set(names.map((name) => `${name} at 2: 2`)),
    );
    assert.equal(await page.locator("body :is(img, script)").count(), 0);
  });
});

test("the page for a year of hours on a network is small, and keeps its one peak", async () => {
  const model = `model year; set Hours = 1..8760; network { vertices V(size) { a: size = 1; b: size = 2; c: size = 3; } edges E { a -> b; b -> c; } }
    var made[v in V, t in Hours] in [0, if t == 5000 then 9*v.size else v.size + sin(t)];
    maximize f: sum(v in V, t in Hours) made[v, t];`;
  const solved = await solve(saved("year.npo", model));
  assert.ok(statSync(solved.file).size < 5e6);
  await inspect(solved, async (page) => {
    assert.match(await page.locator(".extremes").innerText(), /^Highest: made\[c,5000\] = 27\./);
    assert.equal(await page.locator(".picker b").innerText(), "5000");
  });
});
