// The environment diagram. It is drawn once for the whole run, and each row shows its own part of it.

/** @typedef {{name: string, foundIn: string | null}} Lookup */
/** @typedef {{narrow: string, wide: string, signs: Sign[]}} Diagram Its two layouts are SVG. */

const DIAGRAM_MARKUP = `
<div class="diagram-tools">
  <h2>Environments</h2>
  <label title="Hide the frames that nothing can reach any more"><input class="fold" type="checkbox"> Hide grey frames</label>
  <button class="zoom-out" aria-label="Smaller" title="Smaller">−</button>
  <button class="zoom-in" aria-label="Larger" title="Larger">+</button>
  <button class="enlarge" title="Give the diagram the whole window, or go back (E)">Enlarge</button>
</div>
<div class="diagram" tabindex="0"></div>`;

/** In pixels. An enlarged diagram in a window so wide has the wide layout. */
const WIDE_WINDOW = 1000;
/** In pixels. */
const SCROLLBAR = 16;
const ZOOM_STEP = 1.25;
const [LEAST_ZOOM, MOST_ZOOM] = [0.15, 4];
/** A diagram that is fitted to its panel stays within these, so that its text can be read. */
const [LEAST_FITTED_ZOOM, MOST_FITTED_ZOOM] = [0.7, 1.3];

class DiagramPanel {
  /** @type {Diagram | null} */
  #diagram = null;
  /** @type {Row | null} */
  #row = null;
  /** @type {SVGSVGElement | null} */
  #drawing = null;
  /** @type {SVGGElement[]} */
  #figures = [];
  /** The frames by their numbers. @type {Map<string | null | undefined, SVGGElement>} */
  #frames = new Map();
  /** It is null until the user zooms. @type {number | null} */
  #chosenZoom = null;
  #panel;
  #window;
  #trace;

  /**
   * @param {HTMLElement} panel
   * @param {HTMLElement} trace The whole view, which makes way when the diagram is enlarged.
   */
  constructor(panel, trace) {
    panel.innerHTML = DIAGRAM_MARKUP;
    this.#panel = panel;
    this.#trace = trace;
    this.#window = part(panel, ".diagram");
    const fold = /** @type {HTMLInputElement} */ (part(panel, ".fold"));
    fold.onchange = () => this.#window.classList.toggle("folded", fold.checked);
    part(panel, ".zoom-out").onclick = () => this.#zoomBy(1 / ZOOM_STEP);
    part(panel, ".zoom-in").onclick = () => this.#zoomBy(ZOOM_STEP);
    part(panel, ".enlarge").onclick = () => (this.isEnlarged = !this.isEnlarged);
    this.#window.onpointerdown = (event) => this.#drag(event);
    this.#window.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
    new ResizeObserver(() => this.#resize()).observe(panel);
  }

  get isEmpty() {
    return this.#diagram === null;
  }

  get isEnlarged() {
    return this.#trace.classList.contains("enlarged");
  }

  set isEnlarged(isEnlarged) {
    this.#trace.classList.toggle("enlarged", isEnlarged && !this.isEmpty);
    part(this.#panel, ".enlarge").textContent = this.isEnlarged ? "Close" : "Enlarge";
    this.#chosenZoom = null;
    this.#redraw();
  }

  /** @param {Diagram | null} diagram */
  draw(diagram) {
    [this.#diagram, this.#row] = [diagram, null];
    if (this.isEmpty && this.isEnlarged) this.isEnlarged = false;
    else this.#redraw();
  }

  #redraw() {
    const svg = this.#diagram?.[this.isEnlarged && innerWidth >= WIDE_WINDOW ? "wide" : "narrow"] ?? null;
    this.#drawing = svg === null ? null : /** @type {SVGSVGElement} */ (part(new DOMParser().parseFromString(svg, "text/html"), "svg"));
    this.#window.replaceChildren(...(this.#drawing ? [this.#drawing] : []));
    this.#figures = Array.from(this.#window.querySelectorAll("g"));
    this.#frames = new Map(this.#figures.filter((figure) => figure.matches(".frame")).map((frame) => [frame.dataset.env, frame]));
    this.#resize();
    if (this.#row) this.show(this.#row);
  }

  /** @param {Row} row */
  show(row) {
    this.#row = row;
    for (const { dataset, classList } of this.#figures) {
      const [from, until, unreachable] = [dataset.from, dataset.until, dataset.unreachable].map((number) => Number(number ?? Infinity));
      classList.toggle("absent", row.number < from || row.number >= until);
      classList.toggle("unreachable", row.number >= unreachable);
      classList.remove("current", "searched", "found");
    }
    // A frame that is not drawn is among those that were counted. We know where only if they are all in one box.
    const counted = this.#figures.filter((figure) => figure.matches(".counted:not(.absent)"));
    const current = this.#frames.get(row.env) ?? (row.env !== null && counted.length === 1 ? counted[0] : null);
    current?.classList.add("current");
    const shown = this.#figures.filter((figure) => figure.matches(":is(.frame, .binding, .call):not(.absent)"));
    const words = shown.flatMap((figure) => Array.from(figure.querySelectorAll("text"), (line) => line.textContent));
    this.#drawing?.setAttribute("aria-label", `Environments: ${words.join("; ")}`);
    // This measures the page, so a search of the same frames as on the row before starts its animation again.
    this.#revealCurrent();
    for (const lookup of row.lookups) this.#showSearch(row.env, lookup);
  }

  /**
   * Lights up the figures of these signs, and those that run this body.
   * @param {string[]} signs
   * @param {string | null} body
   */
  light(signs, body) {
    for (const { dataset, classList } of this.#figures) {
      classList.toggle("pointed", signs.includes(dataset.sign ?? "") || dataset.body === body);
    }
  }

  /**
   * Lights the frames in turn, from the current one up to the one that binds the name.
   * @param {string | null} start
   * @param {Lookup} lookup
   */
  #showSearch(start, { name, foundIn }) {
    let turn = 0;
    for (let frame = this.#frames.get(start); frame; frame = this.#frames.get(frame.dataset.parent)) {
      frame.style.setProperty("--turn", String(turn++));
      frame.classList.add("searched");
      if (frame.dataset.env === foundIn) break;
    }
    for (const figure of this.#figures) {
      if (figure.dataset.env !== foundIn || figure.dataset.name !== name) continue;
      figure.style.setProperty("--turn", String(turn));
      figure.classList.add("found");
    }
  }

  #revealCurrent() {
    const [box, current] = [this.#window, this.#window.querySelector(".current")];
    if (!current) return;
    reveal(box, current, 24);
    const [inner, outer] = [current.getBoundingClientRect(), box.getBoundingClientRect()];
    if (inner.left < outer.left || inner.right > outer.right) {
      box.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 3;
    }
  }

  get #zoom() {
    const { width = 1, height = 1 } = this.#drawing?.viewBox.baseVal ?? {};
    const [across, down] = [(this.#window.offsetWidth - SCROLLBAR) / width, (this.#window.offsetHeight - SCROLLBAR) / height];
    // If it must be scrolled down in any case, it need not be small.
    const fitted = Math.min(across, down < LEAST_FITTED_ZOOM ? 1 : down, MOST_FITTED_ZOOM);
    return this.#chosenZoom ?? Math.max(LEAST_FITTED_ZOOM, fitted);
  }

  #resize() {
    this.#drawing?.style.setProperty("width", `${this.#drawing.viewBox.baseVal.width * this.#zoom}px`);
  }

  /**
   * What is in the middle of the panel stays there.
   * @param {number} factor
   */
  #zoomBy(factor) {
    const [box, before] = [this.#window, this.#zoom];
    const [x, y] = [box.scrollLeft + box.clientWidth / 2, box.scrollTop + box.clientHeight / 2];
    this.#chosenZoom = Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, before * factor));
    this.#resize();
    const growth = this.#chosenZoom / before;
    box.scrollTo(x * growth - box.clientWidth / 2, y * growth - box.clientHeight / 2);
  }

  /**
   * While the diagram is enlarged, Escape closes it and does nothing else.
   * @param {KeyboardEvent} event
   */
  #onKey(event) {
    if (event.key !== "Escape" || !this.isEnlarged) return;
    event.stopPropagation();
    this.isEnlarged = false;
  }

  /**
   * A pinch on a touchpad also comes as the wheel with Ctrl.
   * @param {WheelEvent} event
   */
  #onWheel(event) {
    if (!event.ctrlKey) return;
    event.preventDefault();
    this.#zoomBy(ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 50)));
  }

  /**
   * A finger scrolls the panel without our help.
   * @param {PointerEvent} start
   */
  #drag(start) {
    const box = this.#window;
    const isOnScrollbar = start.target === box && (start.offsetX >= box.clientWidth || start.offsetY >= box.clientHeight);
    if (start.pointerType === "touch" || start.button !== 0 || isOnScrollbar) return;
    const [left, top] = [box.scrollLeft + start.clientX, box.scrollTop + start.clientY];
    box.setPointerCapture(start.pointerId);
    box.onpointermove = (event) => box.scrollTo(left - event.clientX, top - event.clientY);
    box.onlostpointercapture = () => (box.onpointermove = null);
  }
}
