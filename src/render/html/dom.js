// Small helpers of the exported page and the playground. The files of this folder are plain scripts,
// so that `cargo` can build them in with no other tool. `tsc` checks them by the types in their comments.
"use strict";

/** @typedef {[text: string, stretches: string]} Cell */

/** A browser takes seconds to lay out a much longer text. */
const LONGEST_TEXT = 20_000;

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
 * A place counts bytes, and JavaScript does not.
 * @param {string} text
 * @param {Place} place
 * @returns {[from: number, to: number]}
 */
function rangeInText(text, [, startByte, endByte]) {
  const bytes = new TextEncoder().encode(text);
  const [from, to] = [startByte, endByte].map((end) => new TextDecoder().decode(bytes.subarray(0, end)).length);
  return [from, to];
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
