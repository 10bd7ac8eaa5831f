// The trees, the quiz, the marker, the exports and the REPL.

import assert from "node:assert/strict";

import type { Page } from "playwright-core";

import { allRows, click, cse, downloaded, enter, open, pageTest, reload, settled, showTab, text, tsvRows, write } from "./support.ts";

const PROGRAM = "let f x = x + 1 in f 2";

async function drop(page: Page, files: Record<string, string>) {
  await page.evaluate((contents) => {
    const dataTransfer = new DataTransfer();
    for (const [name, content] of Object.entries(contents)) dataTransfer.items.add(new File([content], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

pageTest("the trees and standardize follow the text", async (page) => {
  await open(page, { program: PROGRAM, tab: "ast" });
  assert.match(await text(page, "#ast svg text"), /^let\nfunction_form/);
  await write(page, "y where y = 1");
  assert.match(await text(page, "#ast svg text"), /^where/);
  await showTab(page, "st");
  await page.locator("#st input").check();
  await settled(page);
  assert.equal(await text(page, "#st pre"), cse("st", "-e", "y where y = 1"));
  await showTab(page, "standardize");
  await click(page, "Next ›");
  assert.equal(await text(page, "#standardize [aria-current] [data-name=PROGRAM]"), "(λy.y) 1");
});

pageTest("a quiz marks each answer, hides what it will ask, and goes on after a reload", async (page) => {
  const answer = async (written: string) => {
    await page.fill("#quiz-answer", written);
    await click(page, "Answer");
    return text(page, ".said");
  };
  await open(page, { program: "7 - 2", tab: "quiz" });
  await click(page, "Quiz me on this program");
  assert.equal(await text(page, "#quiz td[data-name=RULE]"), "?");
  assert.equal(await answer("1"), "right, it is rule 1 (you wrote 1)");
  await answer("e0 - 7");
  assert.match(await answer("7 e0"), /CONTROL is right \(you wrote e0 - 7\)no, STACK is 2 e₀ \(you wrote 7 e0\)/);
  assert.match(await page.innerText(".rule-list"), /push a name's value[^]*apply an η closure/);
  await reload(page);
  assert.equal(await text(page, ".score"), "score: 1 of 2");
  assert.match(await text(page, ".question label"), /^Row 2: rule/);
  await click(page, "Show the answer");
  assert.equal(await text(page, ".said"), "it is rule 1");
  await open(page, { tab: "quiz", quiz: 7, using: "8,11" });
  assert.ok(cse("quiz", "--seed=7", "--using=8,11").includes(await text(page, "#quiz .source")));
});

pageTest("an answer is marked when pasted, and a class's when dropped", async (page) => {
  const right = cse("trace", "--format=markdown", "-e", "7 - 2");
  await open(page, { program: "7 - 2", tab: "mark" });
  await page.getByLabel("Your answer").fill(right.replace("5 e₀", "9 e₀"));
  await click(page, "Mark it");
  await page.locator("#mark pre", { hasText: "wrong at row 4" }).waitFor();
  await showTab(page, "table");
  await drop(page, { "ann.md": right, "-bob.md": right.replace("5 e₀", "9 e₀") });
  await page.locator("#mark pre", { hasText: "bob.md" }).waitFor();
  assert.match(await text(page, "#mark pre"), /ann\.md.*correct/);
  await write(page, "(λn.n<0 → -n | n) (-3)");
  await page.setInputFiles("#mark input", ["tests/answers/correct/conditional.xlsx", "tests/answers/correct/conditional.docx"]);
  await page.locator("#mark pre", { hasText: /xlsx: correct[^]*docx: correct/ }).waitFor();
});

pageTest("every export downloads as the native program writes it", async (page) => {
  const term = "(λx.λy.x) 1 2";
  await open(page, { program: term, tab: "export" });
  const values = (menu: string) => page.locator(`#export [name=${menu}] option`).evaluateAll((all) => all.map((option) => (option as HTMLOptionElement).value));
  for (const command of await values("command")) {
    await page.selectOption("#export [name=command]", command);
    for (const format of await values("format")) {
      await page.selectOption("#export [name=format]", format);
      await settled(page);
      const native = cse(command, `--format=${format}`, ...(command === "rules" ? [] : ["-e", term]));
      assert.notEqual(native, "", `${command} ${format}`);
      assert.equal(await page.locator("#export pre").textContent(), native, `${command} ${format}`);
    }
  }
  await page.selectOption("#export [name=command]", "trace");
  await page.selectOption("#export [name=format]", "latex");
  await page.check("#export [name=standalone]");
  await page.fill("#export [name=blank]", "stack");
  await settled(page);
  assert.equal(await downloaded(page, () => click(page, "Download")), cse("trace", "--format=latex", "--standalone", "--blank=stack", "-e", term));
});

pageTest("the REPL reads dropped files, offers written ones, and hands step and quiz to their tabs", async (page) => {
  await open(page, { program: PROGRAM, tab: "repl" });
  await drop(page, { "mine.rpal": "let triple x = 3 * x" });
  await enter(page, ":load mine.rpal");
  assert.equal(await enter(page, "triple 2"), "6\n");
  await enter(page, ":trace -o table.csv program.rpal");
  assert.equal(await downloaded(page, () => page.getByRole("link", { name: "table.csv" }).click()), cse("trace", "--format=csv", "-e", PROGRAM));
  await enter(page, ":step triple 5");
  assert.deepEqual(await allRows(page), tsvRows(cse("trace", "--format=tsv", "-d", "triple x = 3 * x", "-e", "triple 5")));
  await showTab(page, "repl");
  await enter(page, ":quiz 1 + 2");
  assert.equal(await text(page, "#quiz .source"), "1 + 2");
});
