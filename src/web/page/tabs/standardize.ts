// Steps through the standardizing of the program, whichever machine is chosen to run it.

import type { App, Tab } from "../app.ts";
import { type Engine, Turns, problemOf } from "../engine.ts";

export class StandardizeTab implements Tab {
  readonly #app: App;
  readonly #root: HTMLElement;
  readonly #engine: Engine;
  readonly #view: TraceView;
  readonly #turns = new Turns();

  constructor(root: HTMLElement, app: App, engine: Engine) {
    this.#app = app;
    this.#root = root;
    this.#engine = engine;
    const marksProgram = (range: [number, number]) => {
      if (!root.hidden) app.editor.mark(range);
      return true;
    };
    this.#view = new TraceView(part(root, ".view"), { marksProgram, onRow: (row) => void this.#drawTree(row) });
    part(root, ".side").prepend(part(root, ".syntax-tree-panel"));
  }

  onKey(event: KeyboardEvent) {
    this.#view.onKey(event);
  }

  async refresh() {
    const isLast = this.#turns.take();
    this.#root.ariaBusy = "true";
    await this.#engine.cancelPending();
    if (!isLast()) return;
    await this.#fill(isLast).catch((error) => {
      const { message } = problemOf(error);
      if (!isLast()) return;
      this.#view.begin({ columns: [], indented: false, legend: [] }, 1);
      this.#view.add([], []);
      part(this.#root, ".syntax-tree").replaceChildren();
      this.#view.end({ result: null, failure: message, environments: null });
    });
    if (isLast()) this.#root.ariaBusy = "false";
  }

  /** Draws the tree as it is on this row, with the node that the rule rewrites marked. */
  async #drawTree(row: Row) {
    const box = part(this.#root, ".syntax-tree");
    const svg = await this.#engine.call("syntaxTree", row.number).catch((error) => void problemOf(error));
    if (row !== this.#view.currentRow) return;
    if (!svg) return box.replaceChildren("This tree is too large to draw here.");
    const drawing = picture(svg);
    drawing.role = "img";
    drawing.ariaLabel = "The tree of the current row";
    box.replaceChildren(drawing);
    reveal(box, box.querySelector(".marked"), 24);
  }

  async #fill(isLast: () => boolean) {
    const heading = await this.#engine.call("open", this.#app.options("standardize"), this.#app.state.program, new Uint32Array());
    for (let isFirst = true; isLast(); isFirst = false) {
      const { rows, sources, ending } = await this.#engine.call("rows");
      if (!isLast()) return;
      if (isFirst) this.#view.begin(heading, 1);
      this.#view.add(rows, sources);
      if (ending) return this.#view.end({ ...ending, failure: ending.problem?.message ?? null });
    }
  }
}
