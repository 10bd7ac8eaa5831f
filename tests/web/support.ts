// Opens pages in Chromium or Firefox, and fails any test whose page throws or asks for anything.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";

import { type Browser, type BrowserContextOptions, type Page, chromium, firefox } from "playwright-core";

export const PLAYGROUND = pathToFileURL(resolve("target/web/cse.html")).href;
export const LAPTOP = { width: 1366, height: 768 };
export const PHONE = { width: 390, height: 844 };
export const ENDLESS = "let rec f n = f n in f 1";

const OFF_THE_NETWORK = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"];
/** Only a test that fails waits this long. */
const PATIENCE = Number(process.env.PATIENCE_IN_MS ?? 120_000);

const IS_FIREFOX = process.env.BROWSER_PATH?.includes("firefox");
const DOWNLOADS = resolve("target/web/tests/downloads");

let browser: Promise<Browser> | undefined;
after(async () => (await browser)?.close());

/** Firefox is driven over WebDriver BiDi, so it can be the system's own. Playwright 1.66 needs a command that ESR 153 lacks. */
function launch() {
  const executablePath = process.env.BROWSER_PATH;
  const firefoxUserPrefs = { "browser.download.folderList": 2, "browser.download.dir": DOWNLOADS };
  if (IS_FIREFOX) return firefox.launch({ executablePath, channel: "moz-firefox", downloadsPath: DOWNLOADS, firefoxUserPrefs });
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

/** The text of the file that `start` downloads. Firefox's driver reports no download, so its folder is watched. */
export async function downloaded(page: Page, start: () => Promise<void>) {
  if (!IS_FIREFOX) {
    const [download] = await Promise.all([page.waitForEvent("download"), start()]);
    return readFileSync(await download.path(), "utf8");
  }
  rmSync(DOWNLOADS, { recursive: true, force: true });
  mkdirSync(DOWNLOADS);
  await start();
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await setTimeout(50)) {
    const paths = readdirSync(DOWNLOADS).map((name) => resolve(DOWNLOADS, name));
    const isWhole = paths.length === 1 && !paths[0].endsWith(".part") && statSync(paths[0], { throwIfNoEntry: false })?.size;
    if (isWhole) return readFileSync(paths[0], "utf8");
  }
  return assert.fail("no file was downloaded");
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
  // Firefox's driver would type a long text key by key.
  await page.locator(".cm-content").evaluate((editor, pasted) => {
    const paste = new Event("paste", { bubbles: true, cancelable: true });
    editor.dispatchEvent(Object.assign(paste, { clipboardData: { getData: () => pasted } }));
  }, program);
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
