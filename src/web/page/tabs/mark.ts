// Marks an answer that was pasted, or files that were dropped.

import type { Desk, Tab } from "../desk.ts";
import type { Engine } from "../engine.ts";
import { keep, kept } from "../storage.ts";
import { bytesOf, onFilesPicked, onSubmit, painted } from "../widgets.ts";
import { Runner, asOnATerminal } from "./command.ts";

export class MarkTab implements Tab {
  readonly #desk: Desk;
  readonly #verdict: HTMLElement;
  readonly #runner: Runner;

  constructor(root: HTMLElement, desk: Desk, engine: Engine) {
    this.#desk = desk;
    this.#verdict = part(root, "pre");
    this.#runner = new Runner(engine, this.#verdict);
    const answer = part<HTMLTextAreaElement>(root, "textarea");
    answer.value = kept("answer");
    answer.addEventListener("input", () => keep("answer", answer.value));
    onSubmit(part(root, "form"), () => this.takeFiles([new File([answer.value], "answer")]));
    onFilesPicked(root, (files) => this.takeFiles(files));
  }

  /** A verdict on another program would mislead. */
  refresh() {
    this.#verdict.replaceChildren();
  }

  async takeFiles(files: File[]) {
    const { program } = this.#desk.state;
    const subject = program.trim() ? [`--expression=${program}`] : [];
    const names = files.map(({ name }) => name);
    const commandLine = ["check", ...this.#desk.options(), ...asOnATerminal(this.#verdict), ...subject, "--", ...names];
    const contents = await Promise.all(files.map(bytesOf)).catch(() => null);
    if (!contents) return this.#verdict.replaceChildren("That could not be read. Drop files, and not a folder.");
    const printed = await this.#runner.run(commandLine, contents.map((content, index) => [names[index], content]));
    if (printed) this.#verdict.replaceChildren(painted(printed.output + printed.notes));
  }
}
