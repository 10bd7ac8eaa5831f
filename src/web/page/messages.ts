// The core's errors, hints and notes, as the page shows them. The page has no command line, so where a
// message names an option, the page puts a button that sets it.

import type { Problem } from "./protocol.ts";

/** Gives the button for an option with its value, if the page has that option. */
export type ButtonMaker = (name: string, value: string) => HTMLElement | null;

/** "`-m beta`" or "`--max-steps`", alone or as in "`:set lang l3`, or `--lang l3` in the shell". */
const OPTION = /(?:`:set\s[^`]*`,\s+or\s+)?`(?:-m|--([a-z-]+))(?:\s+([^`]+))?`(?:\s+in\s+the\s+shell)?/g;

export function withButtons(message: DocumentFragment | string, buttonFor: ButtonMaker): DocumentFragment {
  const fragment = new DocumentFragment();
  fragment.append(message);
  // The others are coloured words, such as "error".
  for (const node of [...fragment.childNodes].filter((child) => child instanceof Text)) {
    // From the end, so that each match still has its place.
    for (const match of [...node.data.matchAll(OPTION)].toReversed()) {
      const button = buttonFor(match[1] ?? "machine", match[2] ?? "");
      if (!button) continue;
      node.splitText(match.index + match[0].length);
      node.splitText(match.index).replaceWith(button);
    }
  }
  return fragment;
}

/** The terminal's report without its layout. The editor shows the place, so the report need not quote it. */
export function besideEditor({ report, range }: Problem): string {
  const unquoted = range ? report.replaceAll(/^ *(-->|\d* *\|).*\n/gm, "") : report;
  return unquoted.replaceAll(/^ *(= |\|\n)/gm, "").replaceAll(/\n +(?=[^ |\d-])/g, " ").trimEnd();
}
