// Runs that would never end, or never fit.

import assert from "node:assert/strict";

import { ENDLESS, click, enter, link, open, pageTest, reload, settled, text, write } from "./support.ts";

pageTest("an endless loop stops at the step limit, which no address lifts", async (page) => {
  await open(page, { program: ENDLESS, "max-steps": 0, "max-memory": 0, row: 9000 });
  assert.match(await text(page, "#problem"), /stopped at the step limit of 10,000 steps/);
  assert.equal(await text(page, "#table .position"), "Row 9,000 of 10,001");
  assert.ok((await page.locator("#table tbody tr").count()) < 120);
  await page.locator("#table .table-panel").evaluate((panel) => panel.scrollTo(0, panel.scrollHeight));
  await page.getByRole("cell", { name: "10001", exact: true }).waitFor();
});

pageTest("nor does a definition in an address run without end", async (page) => {
  await open(page, { program: "a", define: `a = ${ENDLESS}` });
  assert.match(await text(page, "#problem"), /step limit/);
  await open(page, { machine: "subst", program: "(define f (lambda () (f)))\n(define a (f))\na" });
  assert.match(await text(page, "#problem"), /step limit/);
});

pageTest("a huge number is shortened, and one that is too huge is refused", async (page) => {
  await open(page, { program: "10 ** 50000" });
  assert.match(await text(page, "#table .outcome"), /50,001 characters in all/);
  await write(page, "9 ** 9 ** 9");
  assert.match(await text(page, "#problem"), /memory limit of 256 MB/);
});

pageTest("nesting works up to the limit, and beyond it gives the limit's message and loses nothing", async (page) => {
  await open(page);
  const forms = [(depth: number) => `${"(".repeat(depth)}1${")".repeat(depth)}`, (depth: number) => `${"let x = 1 in ".repeat(depth)}x`];
  for (const nested of forms) {
    for (const depth of [201, 20_000]) {
      await write(page, nested(depth));
      assert.match(await text(page, "#problem"), /nesting limit of 200 levels/);
    }
    await reload(page);
    assert.ok(decodeURIComponent(page.url()).includes(nested(20_000)));
    await write(page, nested(195));
    assert.equal(await text(page, "#table .outcome strong"), "Result: 1");
  }
});

pageTest("Stop ends a table and keeps its rows", async (page) => {
  // Each turn of the loop takes a large part of a second, so the step limit is many minutes away.
  await page.goto(link({ program: "let rec f n = f (7 ** 999999 eq n -> 0 | 1) in f 1" }));
  await page.locator("#table .position", { hasText: "…" }).waitFor();
  await click(page, "Stop");
  assert.equal(await text(page, "#table .outcome"), "No result: interrupted");
  assert.ok((await page.locator("#table tbody tr").count()) > 0);
  await write(page, "1 + 2");
  assert.equal(await text(page, "#table .outcome strong"), "Result: 3");
});

pageTest("the REPL's definitions and settings outlast Stop, the memory limit and a reload", async (page) => {
  await open(page, { tab: "repl" });
  await enter(page, "let double x = 2 * x");
  await enter(page, ":set rules basic");
  await page.getByLabel("REPL input").fill("let rec f n = f (7 ** 99999) in f (Print (6 * 7))");
  await page.keyboard.press("Enter");
  await page.locator("#repl pre", { hasText: "42" }).waitFor();
  await page.keyboard.press("Escape");
  await settled(page);
  assert.match(await text(page, "#repl pre"), /error: interrupted/);
  assert.match(await enter(page, "let rec f n = 1 + f n in f 1"), /memory limit of 256 MB/);
  assert.equal(await enter(page, "double 4"), "8\n");
  await reload(page);
  assert.equal(await enter(page, "double 5"), "10\n");
  assert.match(await enter(page, ":set rules"), /^rules +basic/);
});
