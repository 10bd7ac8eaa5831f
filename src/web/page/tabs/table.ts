// The table, which follows the editor, or else shows the run that the REPL's `:step` began.

import type { App, Tab } from "../app.ts";
import { Engine, Turns, problemOf } from "../engine.ts";
import type { Problem, TableHeading } from "../protocol.ts";
import { Redexes } from "./redexes.ts";
import { showSymbols } from "./symbols.ts";

const flattened = (choices: Map<number, number>) => Uint32Array.from([...choices].flat());

export class TableTab implements Tab {
  readonly #view: TraceView;
  readonly #app: App;
  readonly #root: HTMLElement;
  readonly #own: Engine;
  readonly #turns = new Turns();
  readonly #redexes: Redexes;
  /** Where the rows on show came from. */
  #engine: Engine;
  #heading: TableHeading | undefined;
  #choices = new Map<number, number>();
  /** The rows are not those of the text in the editor. */
  #isStale = false;

  constructor(root: HTMLElement, app: App, engine: Engine) {
    this.#app = app;
    this.#root = root;
    this.#own = this.#engine = engine;
    this.#redexes = new Redexes(part(root, ".redexes"), (row, redex) => this.#choose(row, redex));
    this.#view = new TraceView(part(root, ".view"), {
      onRow: (row) => this.#onRow(row),
      onDrawn: (row, cells) => {
        if (row === this.#view.currentRow) this.#redexes.decorate(row, cells[cells.length - 1]);
      },
      marksProgram: (range) => {
        app.editor.mark(this.#showsEditorsText ? range : [0, 0]);
        return this.#followsEditor;
      },
      lightsProgram: (range) => app.editor.light(this.#showsEditorsText ? range : [0, 0]),
    });
    app.editor.onPoint((offset) => this.#view.pointAtProgram(this.#showsEditorsText ? offset : null));
    part(root, ".why").after(part(root, ".redexes"));
    part(root, ".run").append(part(root, "#symbols"));
    part(root, ".follow-editor").addEventListener("click", () => this.follow());
    part(root, ".forget-choices").addEventListener("click", () => this.#restart(new Map(), 1));
  }

  get #followsEditor() {
    return this.#engine === this.#own;
  }

  get #showsEditorsText() {
    return this.#followsEditor && !this.#isStale && !this.#root.hidden;
  }

  refresh() {
    if (this.#followsEditor) this.#view.goToNumber(this.#app.state.row);
  }

  onKey(event: KeyboardEvent) {
    this.#view.onKey(event);
  }

  /** The text has changed, so the table is out of date, and no more of its rows are wanted. */
  outdate() {
    this.#turns.take();
    this.#root.ariaBusy = "true";
    this.#setStale(true);
  }

  #setStale(isStale: boolean) {
    this.#isStale = isStale;
    part(this.#root, ".view").ariaDisabled = String(isStale);
  }

  /** Traces the editor's text. False if it could not even be started. */
  async follow(): Promise<boolean> {
    this.outdate();
    const [isLast, { state, editor }] = [this.#turns.take(), this.#app];
    await this.#own.cancelPending();
    if (!isLast()) return true;
    try {
      const heading = await this.#own.call("open", this.#app.options(), state.program, flattened(state.choices));
      if (!isLast()) return true;
      [this.#engine, this.#choices] = [this.#own, state.choices];
      void this.#fill(heading, state.row, isLast);
      return true;
    } catch (error) {
      const problem = problemOf(error);
      if (!isLast()) return true;
      this.#app.report(state.program.trim() ? problem : null);
      editor.mark([0, 0]);
      this.#say(this.#view.rows.length > 0 ? "This table is out of date: it belongs to an earlier text or machine." : "There is no table yet.");
      this.#root.ariaBusy = "false";
      return false;
    }
  }

  /** Shows a table that another engine has opened. */
  adopt(engine: Engine, heading: TableHeading) {
    [this.#engine, this.#choices] = [engine, new Map()];
    void this.#fill(heading, 1, this.#turns.take());
  }

  async #fill(heading: TableHeading, row: number, isLast: () => boolean) {
    const report = (problem: Problem | null) => this.#followsEditor && this.#app.report(problem, heading.notes);
    let hasBegun = false;
    // The old table stays until there is something to put in its place.
    const begin = () => {
      if (hasBegun) return;
      hasBegun = true;
      this.#heading = heading;
      this.#setStale(false);
      showSymbols(part(this.#root, "#symbols"), this.#app.catalog.machines.find(({ name }) => name === heading.machine));
      this.#redexes.offer(null, []);
      this.#say(this.#followsEditor ? "" : `This is the REPL's run, on ${heading.machine}.`);
      report(null);
      this.#view.begin(heading, row);
    };
    this.#root.ariaBusy = "true";
    try {
      for (;;) {
        const { rows, sources, ending } = await this.#engine.call("rows");
        if (!isLast()) return;
        begin();
        this.#view.add(rows, sources);
        if (ending) {
          report(ending.problem);
          this.#view.end({ ...ending, failure: ending.problem?.message ?? null });
          break;
        }
      }
    } catch (error) {
      const problem = problemOf(error);
      if (!isLast()) return;
      begin();
      report(problem);
      this.#view.end({ result: null, failure: problem.message, environments: null });
    }
    this.#root.ariaBusy = "false";
  }

  #say(remark: string) {
    const hasChoices = this.#choices.size > 0 && !this.#isStale;
    part(this.#root, ".remark span").textContent = remark || (hasChoices ? "You chose a redex, so this is not the strategy's table." : "");
    part(this.#root, ".remark").hidden = !remark && !hasChoices;
    part(this.#root, ".follow-editor").hidden = this.#followsEditor;
    part(this.#root, ".forget-choices").hidden = !hasChoices;
  }

  #onRow(row: Row) {
    if (this.#followsEditor && !this.#isStale) this.#app.update({ row: row.number });
    const mayChoose = this.#heading?.offersRedexes && this.#engine.isStarted && !this.#isStale;
    if (!mayChoose) return this.#redexes.offer(null, []);
    const isShown = () => this.#view.currentRow === row;
    this.#engine.call("redexes", row.number).then(
      (terms) => isShown() && this.#redexes.offer(row, terms),
      () => isShown() && this.#redexes.offer(null, []),
    );
  }

  /** Fires that redex, and shows what comes of it. Later choices were made in terms that are gone. */
  #choose(row: number, redex: number) {
    void this.#restart(new Map([...this.#choices].filter(([earlier]) => earlier < row)).set(row, redex), row + 1);
  }

  async #restart(choices: Map<number, number>, row: number) {
    if (this.#followsEditor) {
      this.#app.update({ choices, row });
      await this.follow();
      return;
    }
    const isLast = this.#turns.take();
    this.#choices = choices;
    await this.#engine.call("choose", flattened(choices)).then(
      (heading) => this.#fill(heading, row, isLast),
      (error) => this.#say(problemOf(error).message),
    );
  }
}
