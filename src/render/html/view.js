// The view of a trace: the moves, the sentence, the table, and the panels beside it.

/** @typedef {{result: Cell | null, failure: string | null, environments: Diagram | null, stats?: string}} Ending */
/**
 * @typedef {object} Hooks
 * @property {(row: Row) => void} [onRow] A row has become the current one.
 * @property {(row: Row, cells: HTMLElement[]) => void} [onDrawn] A row has been drawn, with these cells.
 * @property {(range: [from: number, to: number]) => boolean} [marksProgram] Says whether the program is shown elsewhere.
 * @property {(range: [from: number, to: number]) => void} [lightsProgram] What is pointed at has its body there.
 */

const ROWS_A_PAGE = 10;
const MOST_LEGEND_LINES = 2000;
const MILLISECONDS_A_ROW = 1200;

const VIEW_MARKUP = `
<div class="moves" role="group" aria-label="Rows">
  <button class="play primary" title="Go through the rows, one after another (P)">Play</button>
  <button class="first" aria-label="First row" title="First row (Home)">«</button>
  <button class="back" title="Previous row (←)">‹ Back</button>
  <button class="next" title="Next row (→)">Next ›</button>
  <button class="last" aria-label="Last row" title="Last row (End)">»</button>
  <button class="over" title="Go to the end of the call that starts on this row (O)">Over</button>
  <button class="out" title="Go to the end of the call that this row is in (U)">Out</button>
  <input class="slider" type="range" min="1" value="1" aria-label="Row">
  <span class="position"></span>
  <label title="Show long cells on several lines, and do not cut them"><input class="whole" type="checkbox"> Whole cells</label>
  <button class="show-diagram">Diagram</button>
</div>
<div class="run">
  <section class="program-panel"><h2></h2><pre class="source" tabindex="0"></pre></section>
  <div class="why" aria-live="polite"></div>
  <section class="table-panel" tabindex="0" aria-label="Trace"></section>
  <div class="outcome"></div>
</div>
<div class="side">
  <section class="legend-panel"><h2></h2><div class="legend" tabindex="0"></div></section>
  <section class="diagram-panel" aria-label="Environments"></section>
  <section class="printed-panel"><h2>Printed so far</h2><pre class="printed" tabindex="0"></pre></section>
</div>`;

/** The button that each key presses. */
const BUTTON_OF_KEY = new Map([
  ["Home", "first"],
  ["ArrowLeft", "back"],
  ["ArrowUp", "back"],
  ["ArrowRight", "next"],
  ["ArrowDown", "next"],
  ["End", "last"],
  ["o", "over"],
  ["u", "out"],
  ["p", "play"],
  ["e", "enlarge"],
]);

class TraceView {
  /** The number of the row to show, which may not have come yet. */
  #wanted = 1;
  /** @type {Ending | null} */
  #ending = null;
  /** @type {string[]} */
  #sources = [];
  /** @type {Row[]} */
  #printingRows = [];
  /** The timer of Play, or 0. */
  #player = 0;
  #root;
  #hooks;
  #grid;
  #slider;
  #diagram;
  #pointing;

  /**
   * @param {HTMLElement} root
   * @param {Hooks} hooks
   */
  constructor(root, hooks) {
    root.classList.add("trace");
    root.innerHTML = VIEW_MARKUP;
    this.#root = root;
    this.#hooks = hooks;
    this.#grid = new RowGrid(this.#part(".table-panel"), (index) => this.#go(index), (row, cells) => hooks.onDrawn?.(row, cells));
    this.#diagram = new DiagramPanel(this.#part(".diagram-panel"), root);
    this.#pointing = new Pointing(root, this.#diagram, (range) => hooks.lightsProgram?.(range));
    this.#part(".show-diagram").onclick = () => (this.#diagram.isEnlarged = true);
    this.#slider = /** @type {HTMLInputElement} */ (this.#part(".slider"));
    this.#slider.oninput = () => this.#go(this.#slider.valueAsNumber - 1);
    this.#part(".first").onclick = () => this.#go(0);
    this.#part(".back").onclick = () => this.#go(this.#grid.current - 1);
    this.#part(".next").onclick = () => this.#go(this.#grid.current + 1);
    this.#part(".last").onclick = () => this.#go(this.rows.length);
    this.#part(".over").onclick = () => this.#go(this.#afterNextCall());
    this.#part(".out").onclick = () => this.#go(this.#afterCurrentCall());
    this.#part(".play").onclick = () => (this.#player ? this.#pause() : this.#play());
    const whole = /** @type {HTMLInputElement} */ (this.#part(".whole"));
    whole.onchange = () => (this.#grid.showsWholeCells = whole.checked);
    this.begin({ columns: [], indented: false, legend: [] }, 1);
  }

  get rows() {
    return this.#grid.rows;
  }

  get currentRow() {
    return this.rows.at(this.#grid.current);
  }

  /**
   * Starts a new table, whose first rows must follow at once.
   * @param {Heading} heading
   * @param {number} wanted The number of the row to show.
   */
  begin(heading, wanted) {
    this.#pause();
    this.#wanted = wanted;
    this.#ending = null;
    this.#printingRows = [];
    this.#grid.begin(heading);
    const lines = heading.legend.slice(0, MOST_LEGEND_LINES).map((line) => element("div", "", spans(line)));
    if (heading.legend.length > lines.length) lines.push(element("div", "", "…"));
    this.#part(".legend").replaceChildren(...lines);
    this.#part(".legend-panel h2").textContent = /^(δ|delta)/.test(heading.legend[0]?.[0]) ? "Control structures" : "Definitions";
    this.#diagram.draw(null);
    this.#pointing.signs = [];
    this.#part(".outcome").replaceChildren();
  }

  /**
   * @param {Row[]} rows
   * @param {string[]} sources
   */
  add(rows, sources) {
    const isWaiting = (this.rows.at(-1)?.number ?? 0) < this.#wanted;
    this.#sources = sources;
    this.#printingRows = this.#printingRows.concat(rows.filter((row) => row.output));
    this.#grid.add(rows);
    if (isWaiting) this.#show();
    else this.#showPosition();
  }

  /** @param {Ending} ending */
  end(ending) {
    const { result, failure, environments, stats } = (this.#ending = ending);
    const outcome = this.#part(".outcome");
    this.#diagram.draw(environments);
    this.#pointing.signs = environments?.signs ?? [];
    if (result) outcome.append(Object.assign(element("strong", "result", "Result: ", spans(result)), { tabIndex: 0 }));
    if (failure) outcome.append(element("strong", "", `No result: ${failure}`));
    if (stats) outcome.append(element("span", "stats", stats));
    this.#show();
  }

  /** @param {number} number */
  goToNumber(number) {
    this.#wanted = number;
    this.#show();
  }

  /** @param {number | null} offset The place that is pointed at in a program that is shown elsewhere. */
  pointAtProgram(offset) {
    this.#pointing.pointAtProgram(offset);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    // A side panel that has the focus keeps the keys that scroll it.
    const isInPanel = event.target instanceof Element && event.target.matches(".side *, .source, .result");
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (isInPanel && /Up|Down|Home|End/.test(event.key)) return;
    const button = BUTTON_OF_KEY.get(event.key);
    if (button) this.#part(`.${button}`).click();
    else if (event.key === "PageUp") this.#go(this.#grid.current - ROWS_A_PAGE);
    else if (event.key === "PageDown") this.#go(this.#grid.current + ROWS_A_PAGE);
    else return;
    event.preventDefault();
  }

  /** @param {string} selector */
  #part(selector) {
    return part(this.#root, selector);
  }

  /** @param {number} index */
  #go(index) {
    this.#pause();
    const row = this.rows[Math.max(0, Math.min(this.rows.length - 1, index))];
    if (row) this.goToNumber(row.number);
  }

  /** The first row after the call that starts on the current row. If none starts there, it is the next row. */
  #afterNextCall() {
    const { depth = 0, returns = 1 } = this.currentRow ?? {};
    let returnsLeft = returns;
    return this.#nextIndexWhere((row) => row.depth <= depth && --returnsLeft === 0);
  }

  #afterCurrentCall() {
    const depth = this.currentRow?.depth ?? 0;
    return this.#nextIndexWhere((row) => row.depth < depth);
  }

  /**
   * If there is no such row, it gives the last one.
   * @param {(row: Row) => boolean} isWanted
   */
  #nextIndexWhere(isWanted) {
    const found = this.rows.findIndex((row, index) => index > this.#grid.current && isWanted(row));
    return found < 0 ? this.rows.length - 1 : found;
  }

  get #isOnLastRow() {
    return this.#grid.current >= this.rows.length - 1;
  }

  #play() {
    this.#go(this.#isOnLastRow ? 0 : this.#grid.current + 1);
    this.#part(".play").textContent = "Pause";
    this.#player = window.setInterval(() => {
      const next = this.rows.at(this.#grid.current + 1);
      const isInView = this.#root.offsetParent !== null;
      if (next && isInView) this.goToNumber(next.number);
      if (!isInView || (this.#ending && this.#isOnLastRow)) this.#pause();
    }, MILLISECONDS_A_ROW);
  }

  #pause() {
    clearInterval(this.#player);
    this.#player = 0;
    this.#part(".play").textContent = "Play";
  }

  #show() {
    const index = Math.max(0, this.rows.findLastIndex((row) => row.number <= this.#wanted));
    const row = this.rows.at(index);
    this.#part(".why").replaceChildren(row ? spans(row.why) : "");
    // A worksheet explains nothing.
    this.#part(".why").hidden = this.rows.slice(0, 2).every(({ why }) => why[0] === "");
    this.#part(".outcome").hidden = !this.#part(".outcome").hasChildNodes();
    this.#part(".legend-panel").hidden = !this.#part(".legend").hasChildNodes();
    this.#part(".diagram-panel").hidden = this.#diagram.isEmpty;
    this.#part(".printed-panel").hidden = this.#printingRows.length === 0;
    this.#part(".side").hidden = !this.#root.querySelector(".side > :not([hidden])");
    const place = row?.place ?? [0, 0, 0];
    this.#showSource(place);
    if (row) this.#showSides(row);
    this.#grid.show(index);
    this.#pointing.refresh(place[0], this.#sources[place[0]] ?? "");
    this.#showPosition();
    if (row && (this.#ending || row.number === this.#wanted)) this.#hooks.onRow?.(row);
  }

  #showPosition() {
    const [number, last] = [this.currentRow, this.rows.at(-1)].map((row) => row?.number.toLocaleString("en"));
    const position = last ? `Row ${number} of ${last}${this.#ending ? "" : "…"}` : "";
    this.#part(".position").textContent = this.#slider.ariaValueText = position;
    this.#slider.max = String(this.rows.length);
    this.#slider.value = String(this.#grid.current + 1);
    for (const name of [".first", ".back"]) this.#part(name).ariaDisabled = this.#grid.current === 0 ? "true" : null;
    for (const name of [".next", ".last", ".over", ".out"]) this.#part(name).ariaDisabled = this.#isOnLastRow ? "true" : null;
  }

  /** @param {Place} place */
  #showSource(place) {
    const [source] = place;
    const text = this.#sources[source] ?? "";
    const [from, to] = rangeInText(text, place);
    const isElsewhere = this.#hooks.marksProgram?.(source === 0 ? [from, to] : [0, 0]) && source === 0;
    this.#part(".program-panel").hidden = Boolean(isElsewhere);
    if (isElsewhere) return;
    const mark = element("mark", "", text.slice(from, to));
    this.#part(".program-panel h2").textContent = source === 0 ? "Program" : "An earlier definition";
    this.#part(".source").replaceChildren(text.slice(0, from), mark, text.slice(to));
    reveal(this.#part(".source"), mark, 8);
  }

  /** @param {Row} row */
  #showSides(row) {
    const [legend, printed] = [".legend", ".printed"].map((name) => this.#part(name));
    Array.from(legend.children).forEach((line, index) => line.classList.toggle("current", index === row.line));
    reveal(legend, legend.querySelector(".current"), 4);
    this.#diagram.show(row);
    const passed = this.#printingRows.filter(({ number }) => number < row.number || row === this.rows.at(-1));
    const output = passed.reduceRight((later, { output: text }) => (later.length > LONGEST_TEXT ? later : text + later), "");
    printed.textContent = output.length > LONGEST_TEXT ? `…${output.slice(-LONGEST_TEXT)}` : output;
    printed.scrollTop = printed.scrollHeight;
  }
}
