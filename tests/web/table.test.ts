// The editor, the table and the address.

import assert from "node:assert/strict";

import { PLAYGROUND, allRows, allTabs, click, cse, link, open, pageTest, reload, settled, showTab, text, tsvRows, write } from "./support.ts";

const HOSTILE = "</script><img src=x onerror=alert(1)><b x>";

pageTest("every example's rows are the native program's", async (page) => {
  await open(page);
  const names = await page.locator("#examples optgroup option").evaluateAll((options) => options.map((option) => option.getAttribute("value") ?? ""));
  assert.deepEqual(names.toSorted(), Array.from(cse("examples").matchAll(/^ {2}(\S+)/gm), ([, name]) => name).toSorted());
  for (const name of names) {
    await page.selectOption("#examples", name);
    await settled(page);
    assert.deepEqual(await allRows(page), tsvRows(cse("examples", name, "--format=tsv")), name);
  }
});

pageTest("it steps both ways with the sentence, the source and the environments", async (page) => {
  await open(page);
  await write(page, "(λx.λw.Print (x+w)) 5 6");
  await click(page, "Last row");
  assert.equal(await text(page, "#table .printed"), "11");
  for (let presses = 0; presses < 7; presses++) await page.keyboard.press("ArrowLeft");
  assert.equal(await text(page, "#table .position"), "Row 8 of 15");
  assert.match(await text(page, "#table .why"), /^rule 1: /);
  assert.equal(await text(page, ".cm-content .place"), "w");
  assert.match(await text(page, "#table .legend .current"), /^δ₂/);
  assert.equal(await page.locator("#table .diagram .frame:not(.absent)").count(), 3);
  assert.equal(await text(page, "#table .printed"), "");
});

pageTest("the editor colours words, shows a backslash as λ, and marks an error in place", async (page) => {
  await open(page);
  await write(page, String.raw`let s = '𝜆\n' in (\x. x) s // the end`);
  await page.waitForSelector(".cm-content .comment");
  assert.equal(await text(page, ".cm-content .keyword"), "let\nin\nλ");
  assert.equal(await text(page, ".cm-content .constant"), String.raw`'𝜆\n'`);
  await write(page, "('𝜆', missing)");
  assert.equal(await text(page, ".cm-lintRange-error"), "missing");
  await write(page, "(1 + * 2)");
  assert.equal(await text(page, ".cm-lintRange-error"), "*");
  assert.equal(await page.locator(".cm-matchingBracket").count(), 2);
  assert.match(await text(page, "#problem"), /^error: /);
  assert.match(await text(page, ".remark span"), /earlier text/);
  await write(page, "1 + 2");
  assert.equal(await text(page, "#problem"), "");
});

pageTest("the machine and its settings change the table, and a link brings it all back", async (page) => {
  await open(page, { program: "a * 2" });
  await page.click("#show-settings");
  await page.fill("#definitions", "a = 6");
  await page.selectOption("[name=rules]", "basic");
  await settled(page);
  const rows = tsvRows(cse("trace", "--rules=basic", "-d", "a = 6", "--format=tsv", "-e", "a * 2"));
  assert.deepEqual(await allRows(page), rows);
  await page.waitForURL(link({ machine: "cse", rules: "basic", define: "a = 6", program: "a * 2", row: rows.length }).replace("*", "%2A"));
  await reload(page);
  assert.equal(await text(page, "#table .position"), `Row ${rows.length} of ${rows.length}`);
  await page.selectOption("#machines", "secd");
  await settled(page);
  assert.deepEqual(await allRows(page), tsvRows(cse("trace", "-m", "secd", "-d", "a = 6", "--format=tsv", "-e", "a * 2")));
});

pageTest("work comes back without an address, and looking at a link does not replace it", async (page) => {
  await open(page);
  await write(page, "40 + 2");
  await page.goto(`${PLAYGROUND}#program=1+2&colour=red`);
  await page.getByText("Result: 3").waitFor();
  assert.match(await text(page, "#notice"), /not used: colour=red/);
  await open(page);
  assert.equal(await text(page, ".cm-content"), "40 + 2");
});

pageTest("a click on a redex fires it, and the choice is in the address", async (page) => {
  await open(page, { machine: "beta", program: "(λx.x x) ((λy.y) z)" });
  await page.locator(".redex", { hasText: "y" }).first().click();
  await settled(page);
  const chosen = ["β\t(λx.x x) ((λy.y) z)", "β\t(λx.x x) z", "\tz z"];
  assert.deepEqual(await allRows(page), chosen);
  await reload(page);
  assert.deepEqual(await allRows(page), chosen);
  await click(page, "Follow the strategy");
  assert.equal((await allRows(page)).length, 4);
  await click(page, "First row");
  await click(page, "(λy.y) z");
  assert.deepEqual(await allRows(page), chosen);
});

pageTest("a textbook's λ-notation is read and coloured", async (page) => {
  const term = String.raw`(\xy.x) a b`;
  await open(page, { machine: "beta", lang: "lambda", program: term });
  assert.deepEqual(await allRows(page), tsvRows(cse("trace", "-m", "beta", "--lang=lambda", "--format=tsv", "-e", term)));
  await page.locator(".cm-content .keyword", { hasText: "λ" }).waitFor();
});

pageTest("text from an address stays text, in every tab", async (page) => {
  await open(page, { program: `(λs.Print s) '${HOSTILE}'`, define: `a = '${HOSTILE}'`, [HOSTILE]: HOSTILE, using: HOSTILE, quiz: 1, row: 99 });
  assert.equal(await text(page, "#table .printed"), HOSTILE);
  for (const name of await allTabs(page)) {
    await showTab(page, name);
    assert.equal(await page.locator("img[src=x], b[x]").count(), 0, name);
  }
});
