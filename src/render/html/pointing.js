// Pointing at a closure, a body or an environment lights it up wherever it stands.

/**
 * A text by which the trace names something.
 * @typedef {object} Sign
 * @property {"environment" | "closure" | "body"} kind
 * @property {string} text
 * @property {string | null} body The label of its body.
 * @property {Place | null} place Where its body is.
 */

/** One sign may stand inside another: `<B₂, E₁>`. Then the one whose kind comes first is meant. */
const KINDS_OF_SIGN = ["environment", "closure", "body"];
/** The parts of a cell that are notation. A string or a name of the user's is no sign, whatever it says. */
const NOTATION = ".e, .f, .s";

/**
 * The part of an element's text between two offsets.
 * @param {Element} whole
 * @param {number} from
 * @param {number} to
 */
function textRange(whole, from, to) {
  const [range, walker] = [new Range(), document.createTreeWalker(whole, NodeFilter.SHOW_TEXT)];
  for (let start = 0; start < to && walker.nextNode(); ) {
    const node = /** @type {Text} */ (walker.currentNode);
    if (start <= from && from < start + node.length) range.setStart(node, from - start);
    if (to <= start + node.length) range.setEnd(node, to - start);
    start += node.length;
  }
  return range;
}

/**
 * Where a sign stands in a cell. `e₁` does not stand in `e₁₂`, nor `¹λ₂ˣ` in `¹¹λ₂ˣ`.
 * @param {Element} cell
 * @param {string} sign
 */
function occurrences(cell, sign) {
  const [text, ranges] = [cell.textContent, /** @type {Range[]} */ ([])];
  for (let from = text.indexOf(sign); from >= 0; from = text.indexOf(sign, from + 1)) {
    const to = from + sign.length;
    const startsInside = from > 0 && /^(\p{L}\p{L}|\p{N}\p{N})/u.test(text.slice(from - 1, from + 1));
    const endsInside = /^[\p{L}\p{N}][\p{L}\p{N}′]/u.test(text.slice(to - 1, to + 1));
    if (startsInside || endsInside) continue;
    const range = textRange(cell, from, to);
    if (Array.from(cell.querySelectorAll(NOTATION)).some((span) => range.intersectsNode(span))) ranges.push(range);
  }
  return ranges;
}

/**
 * @param {Range} range
 * @param {PointerEvent} event
 */
function isUnderPointer(range, { clientX: x, clientY: y }) {
  return Array.from(range.getClientRects()).some((box) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom);
}

class Pointing {
  /** @type {Sign[]} */
  #signs = [];
  /** @type {Sign | null} */
  #pointed = null;
  /** The text of the source that is on show, and its number. */
  #source = { index: 0, text: "" };
  /** Where each body is in that text. @type {Map<Sign, [from: number, to: number]>} */
  #ranges = new Map();
  #root;
  #diagram;
  #lightProgram;

  /**
   * @param {HTMLElement} root
   * @param {DiagramPanel} diagram
   * @param {(range: [from: number, to: number]) => void} lightProgram For a program that is shown outside the view.
   */
  constructor(root, diagram, lightProgram) {
    this.#root = root;
    this.#diagram = diagram;
    this.#lightProgram = lightProgram;
    // A finger cannot hover, so what it has touched stays lit.
    root.onpointermove = root.onpointerdown = (event) => this.#point(this.#signUnder(event));
    root.onpointerleave = (event) => event.pointerType !== "touch" && this.#point(null);
  }

  /** @param {Sign[]} signs */
  set signs(signs) {
    this.#point(null);
    const distinct = new Map(signs.map((sign) => [sign.text, sign])).values();
    this.#signs = Array.from(distinct).toSorted((a, b) => KINDS_OF_SIGN.indexOf(a.kind) - KINDS_OF_SIGN.indexOf(b.kind));
    this.#ranges.clear();
  }

  /**
   * The view has been drawn again, and shows this source.
   * @param {number} index
   * @param {string} text
   */
  refresh(index, text) {
    if (index !== this.#source.index) this.#ranges.clear();
    this.#source = { index, text };
    if (this.#pointed) this.#light();
  }

  /** @param {number | null} offset The place in the program that is pointed at, if any is. */
  pointAtProgram(offset) {
    const isInProgram = offset !== null && this.#source.index === 0;
    this.#point(isInProgram ? this.#innermostBody(([from, to]) => from <= offset && offset < to) : null);
  }

  /**
   * @param {Sign | null} sign
   * @returns {[from: number, to: number]}
   */
  #rangeOf(sign) {
    if (sign?.place?.[0] !== this.#source.index) return [0, 0];
    const range = this.#ranges.get(sign) ?? rangeInText(this.#source.text, sign.place);
    this.#ranges.set(sign, range);
    return range;
  }

  /**
   * The whole program is left out, since the pointer is nearly always over some of it.
   * @param {(range: [from: number, to: number]) => boolean} isPointedAt
   */
  #innermostBody(isPointedAt) {
    // Finding every body in a huge text would hold the page up.
    if (this.#source.text.length > LONGEST_TEXT) return null;
    /** @param {Sign} sign */
    const length = (sign) => this.#rangeOf(sign)[1] - this.#rangeOf(sign)[0];
    const programLength = this.#source.text.trim().length;
    const bodies = this.#signs.filter((sign) => sign.kind === "body" && length(sign) < programLength && isPointedAt(this.#rangeOf(sign)));
    return bodies.toSorted((a, b) => length(a) - length(b)).at(0) ?? null;
  }

  /** @param {PointerEvent} event */
  #signUnder(event) {
    if (!(event.target instanceof Element)) return null;
    const [figure, cell, source] = ["[data-sign]", "bdi", ".source"].map((selector) => /** @type {Element} */ (event.target).closest(selector));
    if (figure) return this.#signs.find(({ text }) => text === figure.getAttribute("data-sign")) ?? null;
    if (cell) return this.#signs.find(({ text }) => occurrences(cell, text).some((range) => isUnderPointer(range, event))) ?? null;
    return source && this.#innermostBody(([from, to]) => isUnderPointer(textRange(source, from, to), event));
  }

  /** @param {Sign | null} sign */
  #point(sign) {
    if (sign === this.#pointed) return;
    this.#pointed = sign;
    this.#light();
  }

  /** A body is lit in all its spellings and closures. Anything else is lit with the label of its body. */
  #light() {
    const sign = this.#pointed;
    const body = sign?.kind === "body" ? sign.body : null;
    const spellings = this.#signs.filter((other) => other === sign || (other.kind === "body" && other.body === body));
    const texts = [...spellings.map(({ text }) => text), ...(sign?.body ? [sign.body] : [])];
    const ranges = Array.from(this.#root.querySelectorAll("bdi")).flatMap((cell) => texts.flatMap((text) => occurrences(cell, text)));
    const [from, to] = this.#rangeOf(sign);
    if (from < to) ranges.push(textRange(part(this.#root, ".source"), from, to));
    // A browser that has no highlights still lights the diagram.
    CSS.highlights?.set("pointed", new Highlight(...ranges));
    this.#diagram.light(texts, body);
    this.#lightProgram(this.#source.index === 0 ? [from, to] : [0, 0]);
  }
}
