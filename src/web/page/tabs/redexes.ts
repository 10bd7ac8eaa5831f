// The redexes of the current row: to be clicked in the term itself, or picked from a line of buttons.

interface Redex {
  /** Where it lies in the row's own term, which a very long term may not show. */
  range: [from: number, to: number] | null;
  text: string;
}

export class Redexes {
  readonly #buttons: HTMLElement;
  readonly #choose: (row: number, redex: number) => void;
  #row: Row | null = null;
  #redexes: Redex[] = [];
  #drawn: { row: Row; cell: HTMLElement } | undefined;

  constructor(buttons: HTMLElement, choose: (row: number, redex: number) => void) {
    this.#buttons = buttons;
    this.#choose = choose;
  }

  /** Each of `terms` is the row's term with one redex marked. */
  offer(row: Row | null, terms: Cell[]) {
    this.#row = row;
    this.#redexes = terms.map((term) => {
      const marked = stretchesOf(term).filter(({ isMarked }) => isMarked);
      const [from, last] = [marked.at(0)?.start ?? 0, marked.at(-1)];
      const to = last ? last.start + last.text.length : 0;
      return { range: term[0] === row?.cells.at(-1)?.[0] ? [from, to] : null, text: term[0].slice(from, to) };
    });
    const buttons = this.#redexes.map(({ text }, index) => this.#armed(element("button", "", text), index));
    if (this.#buttons.contains(document.activeElement)) this.#buttons.focus();
    this.#buttons.replaceChildren(buttons.length > 0 ? "Fire a redex:" : "No redex is left.", ...buttons);
    this.#buttons.hidden = row === null;
    if (this.#drawn) this.decorate(this.#drawn.row, this.#drawn.cell);
  }

  /** Gives each character of the term to the innermost redex that it is part of. */
  decorate(row: Row, cell: HTMLElement) {
    this.#drawn = { row, cell };
    if (row !== this.#row) return;
    const characters = stretchesOf(row.cells[row.cells.length - 1]).flatMap(({ start, text, className }) =>
      Array.from(text.matchAll(/./gsu), ({ 0: character, index }) => {
        const span = element("span", className, character);
        span.dataset.at = String(start + index);
        const redex = this.#redexes.findLastIndex(({ range }) => isIn(range, start + index));
        if (redex >= 0) this.#armed(span, redex).classList.add("redex");
        return span;
      }),
    );
    part(cell, "bdi").replaceChildren(...characters);
  }

  #armed(target: HTMLElement, redex: number) {
    const row = this.#row?.number ?? 1;
    target.addEventListener("click", () => this.#choose(row, redex));
    for (const event of ["pointerenter", "focus"]) target.addEventListener(event, () => this.#light(this.#redexes[redex].range));
    for (const event of ["pointerleave", "blur"]) target.addEventListener(event, () => this.#light(null));
    return target;
  }

  #light(range: Redex["range"]) {
    for (const span of this.#drawn?.cell.querySelectorAll<HTMLElement>("[data-at]") ?? []) {
      span.classList.toggle("lit", isIn(range, Number(span.dataset.at)));
    }
  }
}

function isIn(range: Redex["range"], at: number) {
  return range !== null && range[0] <= at && at < range[1];
}
