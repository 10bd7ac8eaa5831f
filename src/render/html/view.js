// The view of a trace, which the exported page and the playground share. It is a plain script, so that
// `cargo` can build it in with no other tool; `tsc` checks it by the types in its comments.
"use strict";

/** @typedef {[text: string, stretches: string]} Cell */
/** @typedef {[source: number, startByte: number, endByte: number]} Place */
/** @typedef {{number: number, cells: Cell[], why: Cell[], place: Place | null, env: string | null, output: string, line?: number | null}} Row */
/** @typedef {{name: string, right: boolean, keepsEnd: boolean}} Column */
/** @typedef {{columns: Column[], indented: boolean, legend: Cell[], hiddenWidths?: number[]}} Heading */
/** @typedef {{result: Cell | null, failure: string | null, environments: string | null, stats?: string}} Ending */
/**
 * @typedef {object} Hooks
 * @property {(row: Row) => void} [onRow] A row has become the current one.
 * @property {(row: Row, cell: HTMLElement) => void} [onCell] The last cell of the current row was drawn.
 * @property {(range: [from: number, to: number]) => boolean} [marksProgram] Says whether the program is shown elsewhere.
 */

/** Only the rows in view, and so many on each side of them, are in the document. */
const SPARE_ROWS = 16;
const ROW_HEIGHT_IN_REMS = 1.75;
const ROWS_A_PAGE = 10;
const NARROW_COLUMN = 14;
const WIDEST_COLUMN = 60;
const MOST_INDENTS = 12;
const MOST_LEGEND_LINES = 2000;
/** A browser takes seconds to lay out a much longer text. */
const LONGEST_TEXT = 20_000;

const VIEW_MARKUP = `
<div class="moves" role="group" aria-label="Rows">
  <button class="first" aria-label="First row" title="First row (Home)">«</button>
  <button class="back" title="Previous row (←)">‹ Back</button>
  <button class="next" title="Next row (→)">Next ›</button>
  <button class="last" aria-label="Last row" title="Last row (End)">»</button>
  <input class="slider" type="range" min="1" value="1" aria-label="Row">
  <span class="position"></span>
</div>
<div class="run">
  <section class="program-panel"><h2></h2><pre class="source" tabindex="0"></pre></section>
  <div class="why" aria-live="polite" tabindex="0"></div>
  <section class="table-panel" tabindex="0" aria-label="Trace">
    <table role="table"><thead><tr role="row" aria-rowindex="1"></tr></thead><tbody></tbody></table>
  </section>
  <div class="outcome" tabindex="0"></div>
</div>
<div class="side">
  <section class="legend-panel"><h2></h2><div class="legend" tabindex="0"></div></section>
  <section class="tree-panel"><h2>Environments</h2><div class="tree" tabindex="0"></div></section>
  <section class="printed-panel"><h2>Printed so far</h2><pre class="printed" tabindex="0"></pre></section>
</div>`;

/**
 * @template {Element} [T=HTMLElement]
 * @param {ParentNode} whole
 * @param {string} selector
 * @returns {T}
 */
function part(whole, selector) {
  const found = whole.querySelector(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return /** @type {T} */ (found);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * The stretches of a cell, each with its classes.
 * @param {Cell} cell
 */
function stretchesOf([text, stretches]) {
  let end = 0;
  return Array.from(stretches.matchAll(/(\D)(\d+)/g), ([, letter, length]) => {
    const [start, role] = [end, letter.toLowerCase()];
    end += Number(length);
    return { start, text: text.slice(start, end), isMarked: letter !== role, className: letter === role ? role : `${role} marked` };
  });
}

/** @param {Cell} cell */
function spans(cell) {
  const line = element("bdi", "");
  line.dir = "ltr";
  for (const { start, text, className } of stretchesOf(cell)) {
    if (start < LONGEST_TEXT) line.append(element("span", className, text.slice(0, LONGEST_TEXT - start)));
  }
  if (cell[0].length > LONGEST_TEXT) line.append(`… (${cell[0].length.toLocaleString("en")} characters in all)`);
  return line;
}

/**
 * One of our own drawings, at a size that suits the page's type.
 * @param {string} svg
 */
function picture(svg) {
  /** @type {SVGSVGElement} */
  const drawing = part(new DOMParser().parseFromString(svg, "text/html"), "svg");
  drawing.querySelector("style")?.remove();
  const rems = drawing.viewBox.baseVal.width / 15;
  drawing.style.width = `clamp(${0.7 * rems}rem, 100%, ${rems}rem)`;
  return drawing;
}

/**
 * Scrolls `box` just far enough to show `shown`.
 * @param {HTMLElement} box
 * @param {Element | null} shown
 * @param {number} margin
 */
function reveal(box, shown, margin) {
  if (!shown) return;
  const [inner, outer] = [shown.getBoundingClientRect(), box.getBoundingClientRect()];
  const [above, below] = [outer.top + margin - inner.top, inner.bottom + margin - outer.bottom];
  box.scrollTop += above > 0 ? -above : Math.max(0, Math.min(below, -above));
}

/** A browser refuses to change the address hundreds of times in a few seconds, so a refused change is repeated. */
function addressWriter() {
  let timer = 0;
  /** @param {string} hash */
  return function write(hash) {
    clearTimeout(timer);
    try {
      history.replaceState(null, "", hash);
    } catch {
      // Safari throws where the others do nothing.
    }
    if (location.hash !== hash) timer = window.setTimeout(() => write(hash), 1000);
  };
}

function toggleTheme() {
  const root = document.documentElement.style;
  const isDark = root.colorScheme ? root.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.colorScheme = isDark ? "light" : "dark";
}

class TraceView {
  /** @type {Row[]} */
  rows = [];
  #current = 0;
  /** The number of the row to show, which may not have come yet. */
  #wanted = 1;
  /** @type {Heading} */
  #heading = { columns: [], indented: false, legend: [] };
  /** @type {Ending | null} */
  #ending = null;
  /** @type {string[]} */
  #sources = [];
  /** @type {number[]} */
  #widths = [];
  /** @type {Row[]} */
  #printingRows = [];
  /** @type {Map<number, HTMLElement>} */
  #drawn = new Map();
  #isPrinting = false;
  #root;
  #hooks;
  #panel;
  #slider;

  /** @type {Record<string, () => number>} */
  #moves = {
    ArrowLeft: () => this.#current - 1,
    ArrowUp: () => this.#current - 1,
    ArrowRight: () => this.#current + 1,
    ArrowDown: () => this.#current + 1,
    PageUp: () => this.#current - ROWS_A_PAGE,
    PageDown: () => this.#current + ROWS_A_PAGE,
    Home: () => 0,
    End: () => this.rows.length,
  };

  /**
   * @param {HTMLElement} root
   * @param {Hooks} hooks
   */
  constructor(root, hooks) {
    root.classList.add("trace");
    root.innerHTML = VIEW_MARKUP;
    this.#root = root;
    this.#hooks = hooks;
    this.#panel = this.#part(".table-panel");
    this.#slider = /** @type {HTMLInputElement} */ (this.#part(".slider"));
    this.#slider.oninput = () => this.#go(this.#slider.valueAsNumber - 1);
    for (const [name, key] of Object.entries({ first: "Home", back: "ArrowLeft", next: "ArrowRight", last: "End" })) {
      this.#part(`.${name}`).onclick = () => this.#go(this.#moves[key]());
    }
    this.#panel.onscroll = () => this.#drawRows(this.#firstToDraw());
    new ResizeObserver(() => this.#drawRows(this.#firstToDraw())).observe(this.#panel);
    for (const event of ["beforeprint", "afterprint"]) {
      addEventListener(event, () => {
        this.#isPrinting = event === "beforeprint";
        this.#drawRows(this.#firstToDraw());
      });
    }
    this.begin(this.#heading, 1);
  }

  /**
   * Starts a new table, whose first rows must follow at once.
   * @param {Heading} heading
   * @param {number} wanted The number of the row to show.
   */
  begin(heading, wanted) {
    this.#wanted = wanted;
    [this.#heading, this.#ending, this.rows, this.#printingRows] = [heading, null, [], []];
    this.#widths = heading.columns.map(({ name }, at) => Math.max(name.length, heading.hiddenWidths?.[at] ?? 0));
    this.#drawn.clear();
    this.#part("tbody").replaceChildren();
    const lines = heading.legend.slice(0, MOST_LEGEND_LINES).map((line) => element("div", "", spans(line)));
    this.#part(".legend").replaceChildren(...lines, heading.legend.length > lines.length ? "…" : "");
    this.#part(".legend-panel h2").textContent = /^(δ|delta)/.test(heading.legend[0]?.[0]) ? "Control structures" : "Definitions";
    this.#part(".tree").replaceChildren();
    this.#part(".outcome").replaceChildren();
  }

  /**
   * @param {Row[]} rows
   * @param {string[]} sources
   */
  add(rows, sources) {
    const isWaiting = (this.rows.at(-1)?.number ?? 0) < this.#wanted;
    this.#sources = sources;
    for (const row of rows) {
      this.rows.push(row);
      if (row.output) this.#printingRows.push(row);
      this.#widths = this.#widths.map((width, at) => Math.max(width, row.cells[at][0].length + this.#indentOf(row, at)));
    }
    this.#drawHeader();
    if (isWaiting) return this.#show();
    this.#showPosition();
    this.#drawRows(this.#firstToDraw());
  }

  /** @param {Ending} ending */
  end(ending) {
    const { result, failure, environments, stats } = (this.#ending = ending);
    const outcome = this.#part(".outcome");
    if (environments) this.#part(".tree").replaceChildren(picture(environments));
    if (result) outcome.append(element("strong", "", "Result: ", spans(result)));
    if (failure) outcome.append(element("strong", "", `Stopped: ${failure}`));
    if (stats) outcome.append(element("span", "stats", stats));
    this.#show();
  }

  get currentRow() {
    return this.rows.at(this.#current);
  }

  /** @param {number} number */
  goToNumber(number) {
    this.#wanted = number;
    this.#show();
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    // A side panel that has the focus keeps the keys that scroll it.
    const isInPanel = event.target instanceof Element && event.target.matches("pre, .legend, .tree, .why, .outcome");
    if (!(event.key in this.#moves) || (isInPanel && !/Left|Right/.test(event.key))) return;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.#go(this.#moves[event.key]());
  }

  /** @param {string} selector */
  #part(selector) {
    return part(this.#root, selector);
  }

  /** @param {number} index */
  #go(index) {
    const row = this.rows[Math.max(0, Math.min(this.rows.length - 1, index))];
    if (row) this.goToNumber(row.number);
  }

  #show() {
    this.#current = Math.max(0, this.rows.findLastIndex((row) => row.number <= this.#wanted));
    const row = this.currentRow;
    this.#showPosition();
    this.#part(".why").replaceChildren(...(row?.why ?? []).map((line) => element("div", "", spans(line))));
    // A worksheet explains nothing.
    this.#part(".why").hidden = this.rows.slice(0, 2).every(({ why }) => why.every(([text]) => text === ""));
    this.#part(".outcome").hidden = !this.#part(".outcome").hasChildNodes();
    this.#part(".legend-panel").hidden = this.#heading.legend.length === 0;
    this.#part(".tree-panel").hidden = !this.#part(".tree").hasChildNodes();
    this.#part(".printed-panel").hidden = this.#printingRows.length === 0;
    this.#part(".side").hidden = !this.#root.querySelector(".side > :not([hidden])");
    this.#showSource(row?.place ?? [0, 0, 0]);
    if (row) this.#showSides(row);

    const rowsInView = this.#panel.clientHeight / this.#rowHeight();
    this.#drawRows(Math.max(0, this.#current - SPARE_ROWS - Math.ceil(rowsInView / 2)));
    reveal(this.#panel, this.#panel.querySelector("[aria-current]"), Math.min(3, rowsInView / 4) * this.#rowHeight());
    this.#drawRows(this.#firstToDraw());
    if (row && (this.#ending || row.number === this.#wanted)) this.#hooks.onRow?.(row);
  }

  #showPosition() {
    const [number, last] = [this.#current, -1].map((index) => this.rows.at(index)?.number.toLocaleString("en"));
    const position = last ? `Row ${number} of ${last}${this.#ending ? "" : "…"}` : "";
    this.#part(".position").textContent = this.#slider.ariaValueText = position;
    this.#slider.max = String(this.rows.length);
    this.#slider.value = String(this.#current + 1);
    for (const name of [".first", ".back"]) this.#part(name).ariaDisabled = String(this.#current === 0);
    for (const name of [".next", ".last"]) this.#part(name).ariaDisabled = String(this.#current >= this.rows.length - 1);
  }

  /** @param {Place} place */
  #showSource([source, startByte, endByte]) {
    const text = this.#sources[source] ?? "";
    const bytes = new TextEncoder().encode(text);
    const [from, to] = [startByte, endByte].map((end) => new TextDecoder().decode(bytes.subarray(0, end)).length);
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
    const [legend, tree, printed] = [".legend", ".tree", ".printed"].map((name) => this.#part(name));
    Array.from(legend.children).forEach((line, index) => line.classList.toggle("current", index === row.line));
    reveal(legend, legend.querySelector(".current"), 4);
    for (const node of tree.querySelectorAll("g")) {
      node.classList.toggle("unborn", Number(node.dataset.born) > row.number);
      node.classList.toggle("current", node.dataset.env === row.env);
    }
    const born = Array.from(tree.querySelectorAll("g:not(.unborn)"), (node) => Array.from(node.children, (line) => line.textContent).join(" ").trim());
    tree.querySelector("svg")?.setAttribute("aria-label", `Environments: ${born.join("; ")}`);
    reveal(tree, tree.querySelector(".current .box"), 12);
    const passed = this.#printingRows.filter(({ number }) => number < row.number || row === this.rows.at(-1));
    const output = passed.reduceRight((later, { output: text }) => (later.length > LONGEST_TEXT ? later : text + later), "");
    printed.textContent = output.length > LONGEST_TEXT ? `…${output.slice(-LONGEST_TEXT)}` : output;
    printed.scrollTop = printed.scrollHeight;
  }

  /**
   * @param {Row} row
   * @param {number} column
   */
  #indentOf(row, column) {
    const isIndented = this.#heading.indented && this.#heading.columns[column].name === "EXPRESSION";
    return isIndented ? 2 * Math.min(Number(row.cells[1][0]), MOST_INDENTS) : 0;
  }

  #rowHeight() {
    return ROW_HEIGHT_IN_REMS * parseFloat(getComputedStyle(document.documentElement).fontSize);
  }

  #firstToDraw() {
    const first = Math.min(this.rows.length, Math.floor(this.#panel.scrollTop / this.#rowHeight()));
    return Math.max(0, first - SPARE_ROWS);
  }

  #drawHeader() {
    const widths = this.#widths.map((width) => Math.min(width, WIDEST_COLUMN));
    // A narrow column gets what it needs, and the wide ones share the rest. On a phone, only the first is narrow.
    const [fixed, shared] = [(/** @type {number} */ width) => `calc(${width + 1}ch + 1.2rem)`, (/** @type {number} */ width) => `minmax(0, ${width + 4}fr)`];
    const tracks = widths.map((width) => (width <= NARROW_COLUMN && width < Math.max(...widths) ? fixed : shared)(width));
    const digits = String(this.rows.at(-1)?.number).length;
    const table = this.#part("table");
    table.style.setProperty("--wide", [fixed(digits), ...tracks].join(" "));
    table.style.setProperty("--narrow", [`${digits + 2}ch`, `${Math.min(widths[0], 8) + 1.5}ch`, ...widths.slice(1).map(shared)].join(" "));
    table.ariaRowCount = String(this.rows.length + 1);
    const headers = this.#heading.columns.map(({ name, right }) => element("th", right ? "right" : "", name));
    headers.unshift(element("th", "number", "#"));
    for (const header of headers) header.role = "columnheader";
    this.#part("thead tr").replaceChildren(...headers);
  }

  /** @param {number} first */
  #drawRows(first) {
    const [height, last] = [this.#rowHeight(), this.rows.length];
    const inView = Math.ceil(this.#panel.clientHeight / height) + 2 * SPARE_ROWS;
    const [from, to] = this.#isPrinting ? [0, last] : [first, Math.min(last, first + inView)];
    const body = this.#part("tbody");
    body.style.padding = `${from * height}px 0 ${(last - to) * height}px`;
    // Rows that stay are left alone, so that scrolling lays out only those that come into view.
    for (const [index, drawn] of this.#drawn) {
      if (index < from || index >= to || (drawn.ariaCurrent !== null) !== (index === this.#current)) {
        drawn.remove();
        this.#drawn.delete(index);
      }
    }
    for (let index = to - 1; index >= from; index--) {
      if (this.#drawn.has(index)) continue;
      this.#drawn.set(index, body.insertBefore(this.#tableRow(index), this.#drawn.get(index + 1) ?? null));
    }
  }

  /** @param {number} index */
  #tableRow(index) {
    const row = this.rows[index];
    const cells = row.cells.map((cell, at) => {
      const { right, keepsEnd, name } = this.#heading.columns[at];
      const made = element("td", `${right ? "right" : ""} ${keepsEnd ? "keeps-end" : ""}`.trim(), spans(cell));
      made.dataset.name = name;
      if (this.#indentOf(row, at) > 0) made.style.setProperty("--indent", `${this.#indentOf(row, at)}ch`);
      return made;
    });
    cells.unshift(element("td", "number", String(row.number)));
    for (const cell of cells) cell.role = "cell";
    const made = element("tr", "", ...cells);
    [made.role, made.ariaRowIndex] = ["row", String(index + 2)];
    if (index === this.#current) {
      made.ariaCurrent = "step";
      this.#hooks.onCell?.(row, cells[cells.length - 1]);
    } else {
      made.onclick = () => getSelection()?.isCollapsed && this.#go(index);
    }
    return made;
  }
}
