// Opens pages in Chromium or Firefox, and fails any test whose page throws or asks for anything.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { type Browser, type BrowserContextOptions, type Page, chromium, firefox } from "playwright-core";

export const PLAYGROUND = pathToFileURL(resolve("target/web/cse.html")).href;
export const LAPTOP = { width: 1366, height: 768 };
export const PHONE = { width: 390, height: 844 };
export const ENDLESS = "let rec f n = f n in f 1";

const OFF_THE_NETWORK = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"];
/** Only a test that fails waits this long. */
const PATIENCE = Number(process.env.PATIENCE_IN_MS ?? 120_000);

let browser: Promise<Browser> | undefined;
after(async () => (await browser)?.close());

/** Firefox is driven over WebDriver BiDi, so it can be the system's own. Playwright 1.66 needs a command that ESR 153 lacks. */
function launch() {
  const executablePath = process.env.BROWSER_PATH;
  if (executablePath?.includes("firefox")) return firefox.launch({ executablePath, channel: "moz-firefox" });
  return chromium.launch({ executablePath, args: ["--disable-gpu", ...OFF_THE_NETWORK] });
}

export function pageTest(name: string, body: (page: Page) => Promise<void>, options: BrowserContextOptions = {}) {
  void test(name, async () => {
    browser ??= launch();
    const context = await (await browser).newContext({ viewport: LAPTOP, ...options });
    const faults: string[] = [];
    context.setDefaultTimeout(PATIENCE);
    context.on("weberror", (fault) => faults.push(String(fault.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => request.isNavigationRequest() || /^(blob|data):/.test(request.url()) || faults.push(request.url()));
    try {
      await body(await context.newPage());
    } finally {
      await context.close();
    }
    assert.deepEqual(faults, []);
  });
}

/** What the native program prints. */
export function cse(...commandLine: string[]): string {
  return cseWithInput("", ...commandLine);
}

export function cseWithInput(input: string, ...commandLine: string[]): string {
  const { stdout, error } = spawnSync(process.env.CSE ?? "target/debug/cse", commandLine, { input, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ifError(error);
  return stdout;
}

export function link(state: Record<string, string | number>) {
  return `${PLAYGROUND}#${Object.entries(state).map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")}`;
}

export async function settled(page: Page) {
  await page.waitForFunction(() => document.querySelector("#table[aria-busy]") && !document.querySelector("[aria-busy=true]"));
}

export async function open(page: Page, state: Record<string, string | number> = {}) {
  await page.goto("about:blank");
  await page.goto(link(state));
  await settled(page);
}

export async function reload(page: Page) {
  await page.reload();
  await settled(page);
}

export async function write(page: Page, program: string) {
  await page.locator(".cm-content").press("ControlOrMeta+a");
  await page.keyboard.insertText(program);
  await settled(page);
}

export async function click(page: Page, name: string) {
  await page.getByRole("button", { name, exact: true }).click();
  await settled(page);
}

/** Clicks a tab's group, and then the tab. */
export async function showTab(page: Page, id: string) {
  await click(page, (await page.getAttribute(`#${id}`, "data-group")) ?? "");
  await page.click(`#${id}-tab`);
  await settled(page);
}

export function allTabs(page: Page): Promise<string[]> {
  return page.locator("[role=tabpanel]").evaluateAll((panels) => panels.map(({ id }) => id));
}

export async function text(page: Page, selector: string) {
  return (await page.locator(selector).allTextContents()).join("\n");
}

export async function enter(page: Page, lines: string) {
  await page.getByLabel("REPL input").fill(lines);
  await click(page, "Enter");
  return (await text(page, "#repl pre")).split(`${lines}\n`).at(-1) ?? "";
}

/** Steps through the whole table, and gives each row as TSV. */
export function allRows(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const [next, rows] = [part(document, "#table .next"), []] as [HTMLElement, string[]];
    part(document, "#table .first").click();
    for (;;) {
      const cells = [...part(document, "#table [aria-current]").children].slice(1);
      rows.push(cells.map((cell) => cell.textContent).join("\t"));
      if (next.ariaDisabled === "true") return rows;
      next.click();
    }
  });
}

export function tsvRows(tsv: string) {
  return tsv.split("\n").slice(1, -1);
}
