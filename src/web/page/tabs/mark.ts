// Marks an answer that was pasted, or files that were dropped.

import type { App, Tab } from "../app.ts";
import type { Engine } from "../engine.ts";
import { store, stored } from "../storage.ts";
import { bytesOf, onFilesPicked, onSubmit, painted } from "../widgets.ts";
import { Runner, terminalOptions } from "./command.ts";

const SAMPLE_ROWS = 3;

export class MarkTab implements Tab {
  readonly #app: App;
  readonly #verdict: HTMLElement;
  readonly #runner: Runner;
  readonly #answer: HTMLTextAreaElement;
  readonly #sampleButton: HTMLElement;

  constructor(root: HTMLElement, app: App, engine: Engine) {
    this.#app = app;
    this.#verdict = part(root, "pre");
    this.#runner = new Runner(engine, this.#verdict);
    this.#answer = part(root, "textarea");
    this.#sampleButton = part(root, ".sample");
    this.#setAnswer(stored("answer"));
    this.#answer.addEventListener("input", () => this.#setAnswer(this.#answer.value));
    this.#sampleButton.addEventListener("click", () => this.#startFromSample());
    onSubmit(part(root, "form"), () => this.takeFiles([new File([this.#answer.value], "answer")]));
    onFilesPicked(root, (files) => this.takeFiles(files));
  }

  /** A verdict on another program would mislead. */
  refresh() {
    this.#verdict.replaceChildren();
  }

  async takeFiles(files: File[]) {
    const { program } = this.#app.state;
    const subject = program.trim() ? [`--expression=${program}`] : [];
    const names = files.map(({ name }) => name);
    const commandLine = ["check", ...this.#app.options(), ...terminalOptions(this.#verdict), ...subject, "--", ...names];
    const contents = await Promise.all(files.map(bytesOf)).catch(() => null);
    if (!contents) return this.#verdict.replaceChildren("That could not be read. Drop files, and not a folder.");
    const printed = await this.#runner.run(commandLine, contents.map((content, index) => [names[index], content]));
    if (printed) this.#verdict.replaceChildren(this.#app.withButtons(painted(printed.output + printed.notes)));
  }

  /** The sample is offered only for an empty box, so that it replaces nobody's work. */
  #setAnswer(text: string) {
    if (text !== this.#answer.value) this.#answer.value = text;
    if (text !== stored("answer")) store("answer", text);
    this.#sampleButton.hidden = text.trim() !== "";
  }

  /** The first rows of the right table, in signs that any keyboard has. */
  async #startFromSample() {
    const look = ["--format=markdown", "--ascii", `--rows=..${SAMPLE_ROWS}`];
    const printed = await this.#runner.run(["trace", ...this.#app.options(), ...look, `--expression=${this.#app.state.program}`]);
    if (!printed || this.#sampleButton.hidden) return;
    if (!printed.output) return this.#verdict.replaceChildren(this.#app.withButtons(painted(printed.notes)));
    this.#setAnswer(printed.output);
    this.#verdict.replaceChildren("These are the first rows of the table. Write the next rows in the same way, and press “Mark it”.");
    this.#answer.focus();
  }
}
