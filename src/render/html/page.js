// @ts-check
"use strict";

/** @typedef {[text: string, stretches: string]} Cell */
/** @typedef {{number: number, cells: Cell[], why: Cell[], place: number[] | null, env: string | null, output: string}} Row */
/** @typedef {{name: string, right: boolean, keepsEnd: boolean}} Column */

/** Only the rows in view, and so many on each side of them, are in the document. */
const SPARE_ROWS = 40;
const ROWS_A_PAGE = 10;
const NARROW_COLUMN = 14;
const WIDEST_COLUMN = 60;
const MOST_INDENTS = 12;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Row[]} */
const rows = JSON.parse(byId("rows-data").textContent ?? "");
/** @type {{columns: Column[], indented: boolean, legend: Cell[], sources: string[], result: Cell | null, failure: string | null}} */
const trace = JSON.parse(byId("trace-data").textContent ?? "");
const sourceBytes = trace.sources.map((text) => new TextEncoder().encode(text));
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const panel = byId("table-panel");
let current = 0;
let drawnFrom = -1;

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @param {Cell} cell */
function spans([text, stretches]) {
  const line = element("bdi", "");
  line.dir = "ltr";
  let start = 0;
  for (const [, letter, length] of stretches.matchAll(/(\D)(\d+)/g)) {
    const role = letter.toLowerCase();
    line.append(element("span", letter === role ? role : `${role} marked`, text.slice(start, (start += Number(length)))));
  }
  return line;
}

/** @param {Row} row */
const indentOf = (row) => (trace.indented ? 2 * Math.min(Number(row.cells[1][0]), MOST_INDENTS) : 0);

/** @param {number} index */
function tableRow(index) {
  const row = rows[index];
  const cells = row.cells.map((cell, at) => {
    const { right, keepsEnd, name } = trace.columns[at];
    const made = element("td", right ? "right" : keepsEnd ? "keeps-end" : "", spans(cell));
    if (name === "EXPRESSION") made.style.paddingLeft = `${1 + indentOf(row)}ch`;
    return made;
  });
  const made = element("tr", "", element("td", "number", String(row.number)), ...cells);
  if (index === current) made.setAttribute("aria-current", "step");
  made.onclick = () => getSelection()?.isCollapsed && go(index);
  return made;
}

const rowHeight = () => 1.75 * parseFloat(getComputedStyle(document.documentElement).fontSize);
const firstToDraw = () => Math.max(0, Math.floor(panel.scrollTop / rowHeight()) - SPARE_ROWS);

/** @param {number} from */
function drawRows(from) {
  const to = Math.min(rows.length, from + Math.ceil(panel.clientHeight / rowHeight()) + 2 * SPARE_ROWS);
  const spacer = (/** @type {number} */ count) => {
    const made = element("tr", "");
    made.ariaHidden = "true";
    made.style.height = `${count * rowHeight()}px`;
    return made;
  };
  const shown = Array.from({ length: to - from }, (_, offset) => tableRow(from + offset));
  byId("rows").replaceChildren(spacer(from), ...shown, spacer(rows.length - to));
  drawnFrom = from;
}

function drawHeader() {
  const widths = trace.columns.map(({ name }, at) => {
    const length = (/** @type {Row} */ row) => row.cells[at][0].length + (name === "EXPRESSION" ? indentOf(row) : 0);
    return Math.min(WIDEST_COLUMN, rows.reduce((widest, row) => Math.max(widest, length(row)), name.length));
  });
  // A narrow column gets what it needs; the wide ones share the rest.
  const isNarrow = (/** @type {number} */ width) => width <= NARROW_COLUMN && width < Math.max(...widths);
  const shared = widths.reduce((sum, width) => sum + (isNarrow(width) ? 0 : width + 4), 0);
  const header = (/** @type {string} */ name, /** @type {string} */ className, /** @type {number} */ width) => {
    const made = element("th", className, name);
    made.style.width = isNarrow(width) || name === "#" ? `${0.62 * width + 1.6}rem` : `${(100 * (width + 4)) / shared}%`;
    return made;
  };
  const named = trace.columns.map(({ name, right }, at) => header(name, right ? "right" : "", widths[at]));
  byId("header").append(header("#", "number", String(rows.at(-1)?.number).length), ...named);
}

/**
 * Scrolls `box` just far enough to show `part`.
 * @param {HTMLElement} box
 * @param {Element | null} part
 * @param {number} margin
 */
function reveal(box, part, margin) {
  if (!part) return;
  const [inner, outer] = [part.getBoundingClientRect(), box.getBoundingClientRect()];
  const [above, below] = [outer.top + margin - inner.top, inner.bottom + margin - outer.bottom];
  box.scrollTop += above > 0 ? -above : Math.max(0, Math.min(below, -above));
}

/** @param {Row} row */
function showSource(row) {
  const [source, start, end] = row.place ?? [0, 0, 0];
  const text = (/** @type {number} */ from, /** @type {number=} */ to) => new TextDecoder().decode(sourceBytes[source].subarray(from, to));
  const mark = element("mark", "", text(start, end));
  byId("program-title").textContent = source === 0 ? "Program" : "An earlier definition";
  byId("source").replaceChildren(text(0, start), mark, text(end));
  reveal(byId("source"), mark, 8);
}

/** @param {Row} row */
function showEnvironments(row) {
  for (const node of byId("tree").querySelectorAll("g")) {
    node.classList.toggle("unborn", Number(node.dataset.born) > row.number);
    node.classList.toggle("current", node.dataset.env === row.env);
  }
  reveal(byId("tree"), byId("tree").querySelector(".current .box"), 12);
}

/** @param {number} index */
function go(index) {
  current = Math.max(0, Math.min(rows.length - 1, index));
  const [row, isLast] = [rows[current], current === rows.length - 1];
  slider.value = String(current + 1);
  byId("position").textContent = `Row ${row.number} of ${rows.at(-1)?.number}`;
  for (const id of ["first", "back"]) byId(id).ariaDisabled = String(current === 0);
  for (const id of ["next", "last"]) byId(id).ariaDisabled = String(isLast);

  byId("why").replaceChildren(...row.why.map((line) => element("div", "", spans(line))));
  if (isLast && trace.result) byId("why").append(element("div", "ending", "Result: ", spans(trace.result)));
  if (isLast && trace.failure) byId("why").append(element("div", "ending", `Stopped: ${trace.failure}`));
  byId("printed").textContent = rows.slice(0, isLast ? undefined : current).map((passed) => passed.output).join("");
  byId("printed").scrollTop = byId("printed").scrollHeight;
  showSource(row);
  showEnvironments(row);

  drawRows(Math.max(0, current - SPARE_ROWS - Math.ceil(panel.clientHeight / rowHeight() / 2)));
  reveal(panel, panel.querySelector("[aria-current]"), Math.min(3 * rowHeight(), panel.clientHeight / 3));
  rememberRow();
}

/** A browser refuses to change the address hundreds of times in a few seconds, so the last change is repeated. */
let addressTimer = 0;
function rememberRow() {
  const remember = () => history.replaceState(null, "", `#row=${rows[current].number}`);
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => location.hash === `#row=${rows[current].number}` || rememberRow(), 1000);
  try {
    remember();
  } catch {}
}

function followAddress() {
  const wanted = Number(location.hash.match(/\d+/)?.[0] ?? 1);
  go(rows.findLastIndex((row) => row.number <= wanted));
}

/** @type {Record<string, () => number>} */
const MOVES = {
  ArrowLeft: () => current - 1,
  ArrowUp: () => current - 1,
  ArrowRight: () => current + 1,
  ArrowDown: () => current + 1,
  PageUp: () => current - ROWS_A_PAGE,
  PageDown: () => current + ROWS_A_PAGE,
  Home: () => 0,
  End: () => rows.length,
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  // A side panel that has the focus keeps the keys that scroll it.
  const scrollsPanel = /** @type {Element} */ (event.target).matches?.("pre, #legend, #tree") && !/Left|Right/.test(event.key);
  if (!(event.key in MOVES) || scrollsPanel || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  go(MOVES[event.key]());
}

function toggleTheme() {
  const root = document.documentElement.style;
  const isDark = root.colorScheme ? root.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.colorScheme = isDark ? "light" : "dark";
}

function fillPanels() {
  const tree = /** @type {HTMLTemplateElement | null} */ (document.getElementById("tree-data"))?.content.querySelector("svg");
  if (tree) {
    const rems = tree.viewBox.baseVal.width / 15;
    tree.style.width = `clamp(${0.6 * rems}rem, 100%, ${rems}rem)`;
    byId("tree").append(tree);
  }
  trace.legend.forEach((line) => byId("legend").append(element("div", "", spans(line))));
  byId("tree-panel").hidden = !tree;
  byId("legend-title").textContent = /^(δ|delta)/.test(trace.legend[0]?.[0]) ? "Control structures" : "Definitions";
  // A worksheet explains no row but its first.
  byId("why").hidden = rows.length > 1 && rows[1].why.every(([text]) => text === "");
  byId("legend-panel").hidden = trace.legend.length === 0;
  byId("printed-panel").hidden = rows.every((row) => row.output === "");
  const aside = /** @type {HTMLElement} */ (document.querySelector("aside"));
  aside.hidden = !aside.querySelector("section:not([hidden])");
}

fillPanels();
byId("theme").onclick = toggleTheme;
if (rows.length === 0) {
  byId("why").textContent = `Stopped: ${trace.failure}`;
} else {
  drawHeader();
  slider.max = String(rows.length);
  slider.oninput = () => go(slider.valueAsNumber - 1);
  const buttons = { first: MOVES.Home, back: MOVES.ArrowLeft, next: MOVES.ArrowRight, last: MOVES.End };
  for (const [id, move] of Object.entries(buttons)) byId(id).onclick = () => go(move());
  panel.onscroll = () => Math.abs(firstToDraw() - drawnFrom) > SPARE_ROWS / 2 && drawRows(firstToDraw());
  addEventListener("keydown", onKey);
  addEventListener("hashchange", followAddress);
  addEventListener("resize", () => go(current));
  followAddress();
}
