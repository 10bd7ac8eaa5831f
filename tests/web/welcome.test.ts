// What a newcomer meets: the first screen, the hints, the moves, and the room that the table has.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import type { Page } from "playwright-core";

import { ENDLESS, click, cse, cseWithInput, open, pageTest, settled, showTab, text, write } from "./support.ts";

const FACTORIAL = "let rec f n = n eq 1 -> 1 | n * f (n-1) in f 3";

const result = (page: Page) => text(page, "#table .result");
const currentRow = async (page: Page) => Number(await text(page, "#table [aria-current] .number"));
const shownTabs = (page: Page) => page.getByRole("tab").allTextContents();

/** How many of the elements have text that cannot be seen. */
function countClipped(page: Page, selector: string) {
  return page.locator(selector).evaluateAll((all) => all.filter((box) => box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1).length);
}

pageTest("it says Loading until it opens on a small example, with a welcome and a legend", async (page) => {
  // Without its scripts, the page stays as it is while they load.
  await page.setContent(readFileSync("target/web/cse.html", "utf8").replace(/<script[^]*<\/script>/, ""));
  assert.equal((await page.innerText("body")).trim(), "Loading…");
  await open(page);
  assert.equal(await text(page, "#table .position"), "Row 1 of 9");
  assert.match(await page.innerText("body"), /Welcome[^]*primitive environment[^]*⁰λ₁ˣ[^]*a prime/);
  assert.doesNotMatch(await page.innerText("body"), /Loading/);
  await open(page, { example: "factorial" });
  assert.doesNotMatch(await page.innerText("body"), /Welcome/);
});

pageTest("a hint has a button that does what it says", async (page) => {
  await open(page, { program: "(+ 1 2)" });
  await page.click("#problem button");
  await settled(page);
  assert.equal(await result(page), "Result: 3");
  await open(page, { program: "(λx.λy.x y) y" });
  await click(page, "Machine: beta");
  assert.match(await result(page), /^Result: λ/);
  await open(page, { machine: "beta", program: "(λxy.x) a b" });
  assert.equal(await result(page), "Result: a");
  await click(page, "Read xy as: one name");
  assert.equal(await result(page), "Result: x b");
  await open(page, { program: ENDLESS, "max-steps": 50 });
  assert.doesNotMatch(await text(page, "#problem"), /--/);
  await click(page, "Step limit");
  assert.equal(await page.inputValue("#max-steps:focus"), "50");
});

pageTest("the menu names each machine's language, and the tabs are those of that language", async (page) => {
  await open(page, { tab: "ast" });
  assert.match(await text(page, "#machines option"), /cse \(RPAL\)[^]*beta \(λ-notation\)[^]*subst \(L3\)/);
  assert.equal((await shownTabs(page)).length, 4);
  await page.selectOption("#examples", "square");
  assert.deepEqual(await shownTabs(page), ["Syntax tree (AST)", "Binders"]);
  await page.selectOption("#examples", "capture");
  assert.deepEqual(await shownTabs(page), ["Table", "Rules"]);
  await open(page, { machine: "beta", program: "λx.x", tab: "st" });
  assert.match(await text(page, "#st svg text"), /^lambda/);
});

pageTest("Over and Out go where the terminal's stepper goes", async (page) => {
  for (const [machine, row] of [["cse", 8], ["cse", 21], ["cse", 23], ["secd", 30]] as const) {
    for (const move of ["Over", "Out"]) {
      await open(page, { machine, program: FACTORIAL, row });
      await click(page, move);
      const dialogue = cseWithInput(`goto ${row}\n${move}\n`, "step", "-m", machine, "-e", FACTORIAL);
      assert.equal(await currentRow(page), Number([...dialogue.matchAll(/^row (\d+)/gm)].at(-1)?.[1]), `${move} on row ${row} of ${machine}`);
    }
  }
});

pageTest("Play goes to the last row and stops, and any other move pauses it", async (page) => {
  await open(page, { program: "1 + 2" });
  await click(page, "Play");
  await click(page, "First row");
  assert.equal(await text(page, "#table .play"), "Play");
  await click(page, "Play");
  await page.getByRole("button", { name: "Play" }).waitFor();
  assert.equal(await currentRow(page), 5);
});

pageTest("an example's settings stay while its text is changed, and go when it is replaced", async (page) => {
  await open(page, { example: "operators" });
  await page.locator(".cm-content").press("End");
  await page.keyboard.insertText(" + 1");
  assert.equal(await text(page, "#summary"), "Rules: basic (1 to 5) · a = 6 · b = 1");
  await page.click("#show-settings");
  await page.selectOption("[name=scope]", "dynamic");
  await write(page, "1 + 2");
  assert.equal(await text(page, "#summary"), "Scope: dynamic");
});

pageTest("a table that is out of date is dimmed, and its error is shown whole", async (page) => {
  await open(page);
  await write(page, "let f x = if x == 0 then 1 else 2 in f 1");
  await page.waitForFunction(() => getComputedStyle(part(document, "#table .view")).opacity < "0.5");
  assert.equal(await countClipped(page, "#problem"), 0);
  await write(page, "1");
  assert.equal(await page.locator("#table .view").evaluate((view) => getComputedStyle(view).opacity), "1");
});

pageTest("a switch shows every cell whole, down to the last row", async (page) => {
  await open(page, { machine: "secd", program: FACTORIAL.replace("f 3", "f 20") });
  assert.ok((await countClipped(page, "#table td")) > 0);
  await page.getByLabel("Whole cells").first().check();
  for (const move of ["Next ›", "Last row"]) {
    await click(page, move);
    assert.equal(await countClipped(page, "#table td"), 0);
  }
  await page.locator("#table .slider").fill("330");
  assert.doesNotMatch(await text(page, "#table td"), /…/);
  const [row, panel] = await Promise.all(["[aria-current]", ".table-panel"].map((name) => page.locator(`#table ${name}`).boundingBox()));
  assert.ok(row && panel && row.y >= panel.y && row.y < panel.y + panel.height);
});

pageTest("a larger window shows more rows", async (page) => {
  const rowsInView = () => page.evaluate(() => part(document, "#table .table-panel").clientHeight / part(document, "#table .state").clientHeight);
  await open(page, { example: "factorial" });
  const onLaptop = await rowsInView();
  await page.setViewportSize({ width: 1920, height: 1080 });
  assert.ok((await rowsInView()) > 1.3 * onLaptop);
});

pageTest("L3's table has the lines that rename and substitute", async (page) => {
  await open(page, { example: "renaming" });
  const lines = cse("examples", "renaming").match(/(rename|substitute): .*/g);
  assert.equal(await text(page, "#table .aside"), lines?.join("\n"));
});

pageTest("Standardize draws each tree from the AST to the ST", async (page) => {
  await open(page, { program: "let rec f (a, b) = -a, 'x' in f @g nil where c = true", rules: "basic", tab: "ast" });
  const first = await text(page, "#ast svg text");
  await showTab(page, "st");
  const last = await text(page, "#st svg text");
  await showTab(page, "standardize");
  await page.waitForSelector(".syntax-tree .marked");
  assert.equal(await text(page, ".syntax-tree text"), first);
  await click(page, "Last row");
  await page.waitForSelector(".syntax-tree .marked", { state: "detached" });
  assert.equal(await text(page, ".syntax-tree text"), last);
});

pageTest("Mark's sample is the start of a right answer", async (page) => {
  for (const example of ["first", "secd", "krivine", "square"]) {
    await open(page, { example, tab: "mark" });
    await page.getByLabel("Your answer").fill("");
    await click(page, "Start from a sample");
    await click(page, "Mark it");
    await page.locator("#mark pre", { hasText: /unfinished|correct|wrong|unreadable/ }).waitFor();
    assert.match(await text(page, "#mark pre"), /unfinished/, example);
  }
});

pageTest("a definition of Scheme chooses its machine, unless one was chosen", async (page) => {
  const program = "(define (half n) (/ n 2))\n(half 1)";
  await open(page);
  await write(page, program);
  assert.equal(await result(page), "Result: 1/2");
  await open(page, { machine: "secd" });
  await write(page, program);
  assert.match(await text(page, "#problem"), /looks like Scheme/);
});
