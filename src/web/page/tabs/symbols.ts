// The legend under the table: what each sign of the machine stands for.

import type { Machine } from "../protocol.ts";

export function showSymbols(details: HTMLElement, machine: Machine | undefined) {
  const symbols = machine?.symbols ?? [];
  const entries = symbols.map(([sign, meaning]) => element("div", "", element("dt", "", sign), element("dd", "", meaning)));
  part(details, "dl").replaceChildren(...entries);
  details.hidden = entries.length === 0;
}
