// The environment diagram, in the playground and in the exported page.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import type { Page } from "playwright-core";

import { PHONE, cse, open, pageTest, text } from "./support.ts";

const ADD = "let add x y = x + y in let inc = add 1 in inc 5";
const RECURSION = "let rec f n = n eq 0 -> 1 | n * f (n-1) in f 19";

async function openExport(page: Page, program: string, row: number) {
  const path = resolve("target/web/exported.html");
  writeFileSync(path, cse("trace", "--format=html", "-e", program));
  await page.goto(`${pathToFileURL(path).href}#row=${row}`);
}

const PAGES = {
  "the playground": (page: Page, program: string, row: number) => open(page, { program, row }),
  "the exported page": openExport,
};

/** The signs of the figures that match and are on show. */
function signs(page: Page, selector: string) {
  return page.locator(`.diagram ${selector}:visible`).evaluateAll((figures) => figures.map((figure) => figure.dataset.sign));
}

function highlighted(page: Page) {
  return page.evaluate(() => {
    const texts = [] as string[];
    CSS.highlights.get("pointed")?.forEach((range) => texts.push(String(range)));
    return texts;
  });
}

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

for (const [name, show] of Object.entries(PAGES)) {
  pageTest(`in ${name} the diagram follows the steps, and nothing moves`, async (page) => {
    await show(page, ADD, 7);
    assert.deepEqual(await signs(page, ".frame"), ["e₀", "e₁", "e₂"]);
    assert.deepEqual(await signs(page, ".current"), ["e₂"]);
    const place = () => page.locator(".frame[data-sign='e₂'] text").first().boundingBox();
    const before = await place();
    for (let presses = 0; presses < 8; presses++) await button(page, "Next ›").click();
    assert.deepEqual(await place(), before);
    assert.deepEqual(await signs(page, ".closure"), ["⁰λ₃ˣ", "²λ₄ʸ"]);
    assert.deepEqual(await signs(page, ".searched"), ["e₂", "e₄"]);
    assert.equal(await text(page, ".diagram .found"), "x = 1");
    for (let presses = 0; presses < 3; presses++) await button(page, "Next ›").click();
    assert.deepEqual(await signs(page, ".frame.unreachable"), ["e₄"]);
    await page.getByLabel("Hide grey frames").first().check();
    assert.deepEqual(await signs(page, ".frame"), ["e₀", "e₁", "e₂", "e₃"]);
  });

  pageTest(`in ${name} what is pointed at lights up everywhere`, async (page) => {
    await show(page, ADD, 13);
    await page.locator(".closure[data-sign='²λ₄ʸ'] .ring").first().hover({ force: true });
    assert.deepEqual(await signs(page, ".binding.pointed"), ["²λ₄ʸ"]);
    const lit = [...(await highlighted(page)), await text(page, ".cm-content .pointed")];
    assert.ok(["²λ₄ʸ", "δ₄", "x + y"].every((part) => lit.includes(part)), String(lit));

    await page.locator(".legend .s", { hasText: "δ₃" }).hover({ position: { x: 4, y: 8 } });
    assert.deepEqual(await signs(page, ":is(.frame, .closure).pointed"), ["e₂", "⁰λ₃ˣ"]);

    await page.locator("[aria-current] td[data-name=STACK] .f").hover({ position: { x: 4, y: 8 } });
    assert.deepEqual(await signs(page, ".closure.pointed"), ["²λ₄ʸ"]);

    const plus = await page.locator(".cm-line, .source:visible").first().evaluate((line) => {
      const at = line.textContent.indexOf("+");
      return textRange(line, at, at + 1).getBoundingClientRect().toJSON();
    });
    for (const x of [plus.x + 1, plus.x + 2]) await page.mouse.move(x, plus.y + plus.height / 2);
    assert.ok((await highlighted(page)).includes("λ₄ʸ"));
    await page.mouse.move(0, 0);
    assert.deepEqual(await signs(page, ".pointed"), []);
  });

  pageTest(`in ${name} the diagram can be enlarged, zoomed and dragged`, async (page) => {
    await show(page, RECURSION, 1);
    const diagram = page.locator(".diagram:visible");
    await button(page, "Enlarge").click();
    assert.ok((await diagram.evaluate((box) => box.clientWidth)) > 1200);
    const width = () => diagram.evaluate((box) => box.scrollWidth);
    const fitted = await width();
    for (let presses = 0; presses < 3; presses++) await button(page, "Larger").click();
    assert.ok((await width()) > fitted);
    const top = await diagram.evaluate((box) => box.scrollTop);
    await page.mouse.move(600, 600);
    await page.mouse.down();
    await page.mouse.move(600, 500);
    await page.mouse.up();
    assert.equal(Math.round((await diagram.evaluate((box) => box.scrollTop)) - top), 100);
    await page.keyboard.press("Escape");
    assert.ok(await button(page, "Enlarge").isVisible());
  });

  pageTest(`in ${name} on a phone the diagram is one tap away, with the moves`, async (page) => {
    await show(page, ADD, 13);
    await button(page, "Diagram").click();
    await button(page, "Next ›").click();
    const box = await page.locator(".frame.current[data-sign='e₄']").boundingBox();
    assert.ok(box && box.x >= 0 && box.x + box.width <= PHONE.width && box.y + box.height <= PHONE.height);
  }, { viewport: PHONE });
}
