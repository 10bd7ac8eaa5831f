// Small screens, both colour schemes, the keyboard and screen readers; for the exported page too.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import axe from "axe-core";
import type { Page } from "playwright-core";

import { LAPTOP, PHONE, allTabs, cse, enter, open, pageTest, settled, showTab, text, write } from "./support.ts";

async function assertUsable(page: Page, where: string) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run()");
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(grave.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), [], where);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${where} scrolls sideways`);
}

for (const [viewport, colorScheme] of [[LAPTOP, "light"], [LAPTOP, "dark"], [PHONE, "light"]] as const) {
  const screen = `${viewport.width} px wide, ${colorScheme}`;

  pageTest(`axe finds nothing serious in any tab: ${screen}`, async (page) => {
    await open(page, { example: "factorial", row: 30, quiz: "program" });
    await page.click("#show-settings");
    for (const name of await allTabs(page)) {
      await showTab(page, name);
      if (name === "repl") await enter(page, ":trace 1 / 0");
      await assertUsable(page, name);
    }
    await open(page, { example: "church" });
    await page.waitForSelector(".redexes button");
    await write(page, "(λx.");
    await assertUsable(page, "an error");
  }, { viewport, colorScheme });

  pageTest(`the exported page shows all of its current row: ${screen}`, async (page) => {
    const path = resolve("target/web/tests/exported.html");
    writeFileSync(path, cse("examples", "factorial", "--format=html"));
    await page.goto(`${pathToFileURL(path).href}#row=30`);
    await assertUsable(page, "the exported page");
    const stack = page.locator("[aria-current] [data-name=STACK]");
    assert.ok(await stack.evaluate((cell) => cell.clientWidth > 150 && cell.scrollWidth <= cell.clientWidth));
  }, { viewport, colorScheme });
}

pageTest("the keyboard alone gets through the editor to the tabs and the rows", async (page) => {
  await open(page);
  await page.focus(".cm-content");
  await page.keyboard.press("ArrowRight");
  // Past the four groups.
  for (let presses = 0; presses < 5; presses++) await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  await settled(page);
  assert.equal(await text(page, "[role=tab][aria-selected=true]:focus"), "Rules");
  for (const key of ["Home", "Tab", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  assert.match(await text(page, "#table .position"), /^Row 3 of/);
});
