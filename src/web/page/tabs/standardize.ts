// Steps through the standardizing of the program, whichever machine is chosen to run it.

import type { Desk, Tab } from "../desk.ts";
import { type Engine, Turns, problemOf } from "../engine.ts";

export class StandardizeTab implements Tab {
  readonly #desk: Desk;
  readonly #root: HTMLElement;
  readonly #engine: Engine;
  readonly #view: TraceView;
  readonly #turns = new Turns();

  constructor(root: HTMLElement, desk: Desk, engine: Engine) {
    this.#desk = desk;
    this.#root = root;
    this.#engine = engine;
    const marksProgram = (range: [number, number]) => {
      if (!root.hidden) desk.editor.mark(range);
      return true;
    };
    this.#view = new TraceView(part(root, ".view"), { marksProgram });
  }

  onKey(event: KeyboardEvent) {
    this.#view.onKey(event);
  }

  async refresh() {
    const isLast = this.#turns.take();
    this.#root.ariaBusy = "true";
    await this.#engine.makeWay();
    if (!isLast()) return;
    await this.#fill(isLast).catch((error) => {
      const { message } = problemOf(error);
      if (!isLast()) return;
      this.#view.begin({ columns: [], indented: false, legend: [] }, 1);
      this.#view.add([], []);
      this.#view.end({ result: null, failure: message, environments: null });
    });
    if (isLast()) this.#root.ariaBusy = "false";
  }

  async #fill(isLast: () => boolean) {
    const heading = await this.#engine.call("open", this.#desk.options("standardize"), this.#desk.state.program, new Uint32Array());
    for (let isFirst = true; isLast(); isFirst = false) {
      const { rows, sources, ending } = await this.#engine.call("rows");
      if (!isLast()) return;
      if (isFirst) this.#view.begin(heading, 1);
      this.#view.add(rows, sources);
      if (ending) return this.#view.end({ ...ending, failure: ending.problem?.message ?? null });
    }
  }
}
