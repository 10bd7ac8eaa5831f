// The table of a trace. It may have 100,000 rows, so only those in view are in the document.

/** @typedef {[source: number, startByte: number, endByte: number]} Place */
/**
 * @typedef {object} Row
 * @property {number} number
 * @property {Cell[]} cells The first one is the rule.
 * @property {Cell[]} asides The lines that stand before the row, such as those that rename a body.
 * @property {Cell} why
 * @property {Place | null} place
 * @property {string | null} env
 * @property {Lookup[]} lookups The names that the rule looks up.
 * @property {string} output
 * @property {number} depth How many calls are open.
 * @property {number} returns How often the run comes back to this depth before the call that starts here ends.
 * @property {number | null} [line] The line of the legend that is being run.
 */
/** @typedef {{name: string, right: boolean, keepsEnd: boolean}} Column */
/** @typedef {{columns: Column[], indented: boolean, legend: Cell[], hiddenWidths?: number[]}} Heading */
/** @typedef {{widest: number, total: number, filled: number}} ColumnSize The lengths of a column's cells that are not empty. */

/** So many rows above and below those in view are drawn too. */
const SPARE_ROWS = 16;
const LINE_HEIGHT_IN_REMS = 1.75;
const MOST_INDENTS = 12;
/** In characters. It has some room for signs that come from a wider font. */
const CELL_PADDING = 2.5;

/**
 * Shares `room` between columns. A column with longer cells has a larger share, and none takes more than it needs.
 * @param {ColumnSize[]} sizes
 * @param {number} room In characters, like the widths that it gives.
 */
function shareRoom(sizes, room) {
  const columns = sizes.map(({ widest, total, filled }) => ({ need: widest + CELL_PADDING, weight: Math.sqrt(total / filled), width: 0 }));
  let weightLeft = columns.reduce((sum, { weight }) => sum + weight, 0);
  let roomLeft = room;
  // The columns that need least of their share come first, so that the others get what they leave.
  for (const column of columns.toSorted((a, b) => a.need / a.weight - b.need / b.weight)) {
    column.width = Math.min(column.need, (roomLeft * column.weight) / weightLeft);
    roomLeft -= column.width;
    weightLeft -= column.weight;
  }
  return columns.map(({ width }) => width);
}

class RowGrid {
  /** @type {Row[]} */
  rows = [];
  /** An index into `rows`. */
  current = 0;
  /** @type {Heading} */
  #heading = { columns: [], indented: false, legend: [] };
  /** @type {ColumnSize[]} */
  #sizes = [];
  /** In pixels. A row's height is a guess until the row has been drawn. @type {number[]} */
  #heights = [];
  /** The lines of each row that is in the document. @type {Map<number, HTMLElement[]>} */
  #drawn = new Map();
  #isPrinting = false;
  #panel;
  #onPick;
  #onDrawn;

  /**
   * @param {HTMLElement} panel
   * @param {(index: number) => void} onPick A row was clicked.
   * @param {(row: Row, cells: HTMLElement[]) => void} onDrawn
   */
  constructor(panel, onPick, onDrawn) {
    panel.innerHTML = `<div class="ruler"></div><table role="table"><thead><tr role="row" aria-rowindex="1"></tr></thead><tbody></tbody></table>`;
    this.#panel = panel;
    this.#onPick = onPick;
    this.#onDrawn = onDrawn;
    panel.onscroll = () => this.#draw(this.#firstInView());
    new ResizeObserver(() => this.#layOut()).observe(panel);
    for (const event of ["beforeprint", "afterprint"]) {
      addEventListener(event, () => {
        this.#isPrinting = event === "beforeprint";
        this.#layOut();
      });
    }
  }

  /** @param {Heading} heading */
  begin(heading) {
    this.#heading = heading;
    this.rows = [];
    this.#heights = [];
    this.#sizes = heading.columns.map(({ name }, at) => {
      const widest = Math.max(name.length, heading.hiddenWidths?.[at] ?? 0);
      return { widest, total: widest, filled: 1 };
    });
    this.#drawn.clear();
    part(this.#panel, "tbody").replaceChildren();
    const headers = heading.columns.map(({ name, right }) => element("th", right ? "right" : "", name));
    headers.unshift(element("th", "number", "#"));
    for (const header of headers) header.role = "columnheader";
    part(this.#panel, "thead tr").replaceChildren(...headers);
  }

  /** @param {Row[]} rows */
  add(rows) {
    const lineHeight = this.#lineHeight();
    for (const row of rows) {
      this.rows.push(row);
      this.#heights.push(lineHeight * (1 + row.asides.length));
      row.cells.forEach(([text], at) => {
        if (text === "") return;
        const size = this.#sizes[at];
        const length = text.length + this.#indentOf(row, at);
        size.widest = Math.max(size.widest, length);
        size.total += length;
        size.filled += 1;
      });
    }
    part(this.#panel, "table").ariaRowCount = String(this.rows.length + 1);
    this.#layOut();
  }

  /**
   * Makes a row the current one, and scrolls to it.
   * @param {number} index
   */
  show(index) {
    this.current = index;
    this.#draw(this.#drawn.has(index) ? this.#firstInView() : index);
    const margin = Math.min(3 * this.#lineHeight(), this.#panel.clientHeight / 4);
    reveal(this.#panel, this.#panel.querySelector("[aria-current]"), margin);
    this.#draw(this.#firstInView());
  }

  /** @param {boolean} isWhole Whether every row wraps its cells, as the current one does. */
  set showsWholeCells(isWhole) {
    this.#panel.classList.toggle("whole-cells", isWhole);
    this.show(this.current);
  }

  #layOut() {
    const [ruleSize, ...sizes] = this.#sizes;
    // The ruler is one character wide.
    const room = this.#panel.clientWidth / part(this.#panel, ".ruler").getBoundingClientRect().width;
    if (ruleSize && room > 0) {
      const numberWidth = String(this.rows.at(-1)?.number ?? 0).length + CELL_PADDING;
      const ruleWidth = Math.min(ruleSize.widest + CELL_PADDING, room / 5);
      const widths = [numberWidth, ruleWidth, ...shareRoom(sizes, room - numberWidth - ruleWidth)];
      const spare = Math.max(0, room - widths.reduce((sum, width) => sum + width));
      // The last column takes the spare room. Shares, and not lengths, also suit a printed page.
      widths[widths.length - 1] += spare;
      part(this.#panel, "table").style.setProperty("--columns", widths.map((width) => `minmax(0, ${width}fr)`).join(" "));
    }
    this.#draw(this.#firstInView());
  }

  #lineHeight() {
    return LINE_HEIGHT_IN_REMS * parseFloat(getComputedStyle(document.documentElement).fontSize);
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  #heightOf(from, to) {
    return this.#heights.slice(from, to).reduce((sum, height) => sum + height, 0);
  }

  #firstInView() {
    let above = this.#panel.scrollTop;
    const first = this.#heights.findIndex((height) => (above -= height) < 0);
    return first < 0 ? this.rows.length : first;
  }

  /**
   * Draws the rows around `first`. That row stays in its place, even if those above it were guessed too low.
   * @param {number} first
   */
  #draw(first) {
    const count = this.rows.length;
    const inView = Math.ceil(this.#panel.clientHeight / this.#lineHeight());
    const from = this.#isPrinting ? 0 : Math.max(0, first - SPARE_ROWS);
    const to = this.#isPrinting ? count : Math.min(count, first + inView + SPARE_ROWS);
    const body = part(this.#panel, "tbody");
    const guessed = this.#heightOf(from, first);
    body.style.padding = `${this.#heightOf(0, from)}px 0 ${this.#heightOf(to, count)}px`;
    // Rows that stay are left alone, so that scrolling lays out only those that come into view.
    for (const [index, lines] of this.#drawn) {
      const wasCurrent = lines.some((line) => line.ariaCurrent !== null);
      if (index < from || index >= to || wasCurrent !== (index === this.current)) {
        for (const line of lines) line.remove();
        this.#drawn.delete(index);
      }
    }
    for (let index = to - 1; index >= from; index--) {
      if (this.#drawn.has(index)) continue;
      const lines = this.#linesOf(index);
      for (const line of lines) body.insertBefore(line, this.#drawn.get(index + 1)?.[0] ?? null);
      this.#drawn.set(index, lines);
    }
    if (this.#panel.clientHeight === 0) return;
    for (const [index, lines] of this.#drawn) {
      this.#heights[index] = lines.reduce((sum, line) => sum + line.getBoundingClientRect().height, 0);
    }
    const error = this.#heightOf(from, first) - guessed;
    if (Math.abs(error) >= 1) this.#panel.scrollTop += error;
  }

  /**
   * @param {Row} row
   * @param {number} column
   */
  #indentOf(row, column) {
    const isIndented = this.#heading.indented && this.#heading.columns[column].name === "EXPRESSION";
    return isIndented ? 2 * Math.min(Number(row.cells[1][0]), MOST_INDENTS) : 0;
  }

  /**
   * The asides of a row, and then the row itself.
   * @param {number} index
   */
  #linesOf(index) {
    const row = this.rows[index];
    const cells = row.cells.map((cell, at) => {
      const { right, keepsEnd, name } = this.#heading.columns[at];
      const made = element("td", `${right ? "right" : ""} ${keepsEnd ? "keeps-end" : ""}`.trim(), spans(cell));
      made.dataset.name = name;
      if (this.#indentOf(row, at) > 0) made.style.setProperty("--indent", `${this.#indentOf(row, at)}ch`);
      return made;
    });
    const state = element("tr", "state", element("td", "number", String(row.number)), ...cells);
    if (index === this.current) state.ariaCurrent = "step";
    else state.onclick = () => getSelection()?.isCollapsed && this.#onPick(index);
    this.#onDrawn(row, cells);

    const lines = [...row.asides.map((aside) => element("tr", "aside", element("td", "", spans(aside)))), state];
    for (const line of lines) {
      line.role = "row";
      line.ariaRowIndex = String(index + 2);
      for (const cell of line.cells) cell.role = "cell";
    }
    return lines;
  }
}
