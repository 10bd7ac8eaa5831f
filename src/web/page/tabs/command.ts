// A tab that shows what one command makes of the program: a tree, or text.

import type { App, Tab } from "../app.ts";
import { type Engine, Turns, problemOf } from "../engine.ts";
import type { Printed } from "../protocol.ts";
import { columnsOf, painted } from "../widgets.ts";

/** A browser takes seconds to draw a longer SVG. */
const LONGEST_PICTURE = 1 << 20;

/** Runs commands for one pane. */
export class Runner {
  readonly #engine: Engine;
  readonly #pane: HTMLElement;
  readonly #turns = new Turns();

  constructor(engine: Engine, pane: HTMLElement) {
    this.#engine = engine;
    this.#pane = pane;
  }

  /** `null` if a later command has taken its place. */
  async run(commandLine: string[], files: [name: string, content: Uint8Array][] = []): Promise<Printed | null> {
    const isLast = this.#turns.take();
    this.#pane.ariaBusy = "true";
    await this.#engine.cancelPending();
    if (!isLast()) return null;
    const printed = await Promise.all(files.map((file) => this.#engine.call("put", ...file)))
      .then(() => this.#engine.call("run", commandLine))
      .catch((error) => ({ output: "", notes: problemOf(error).report, failed: true }));
    if (!isLast()) return null;
    this.#pane.ariaBusy = "false";
    return printed;
  }
}

export function terminalOptions(pane: HTMLElement) {
  return ["--color=always", `--width=${columnsOf(pane)}`];
}

export class CommandTab implements Tab {
  readonly #app: App;
  readonly #command: string;
  readonly #pane: HTMLElement;
  readonly #runner: Runner;
  /** Only a tree has it. */
  readonly #asText: HTMLInputElement | null;

  constructor(root: HTMLElement, app: App, engine: Engine) {
    this.#app = app;
    this.#command = root.id;
    this.#pane = part(root, "pre");
    this.#runner = new Runner(engine, this.#pane);
    this.#asText = root.querySelector("input");
    this.#asText?.addEventListener("change", () => this.refresh());
  }

  async refresh() {
    const isPicture = this.#asText?.checked === false;
    const subject = this.#command === "rules" ? [] : [`--expression=${this.#app.state.program}`];
    const look = isPicture ? ["--format=svg"] : terminalOptions(this.#pane);
    const printed = await this.#runner.run([this.#command, ...this.#app.options(), ...look, ...subject]);
    if (!printed) return;
    if (!isPicture || printed.failed) return this.#pane.replaceChildren(painted(printed.output), this.#app.withButtons(painted(printed.notes)));
    if (printed.output.length > LONGEST_PICTURE) return this.#pane.replaceChildren("This tree is too large to draw here. Show it as text, or export it.");
    const drawing = picture(printed.output);
    [drawing.role, drawing.ariaLabel] = ["img", "The tree as a picture. “As text” reads it out."];
    this.#pane.replaceChildren(drawing);
  }
}
