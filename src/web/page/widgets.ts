// Small pieces that several tabs are made of.

import { optionLabel, valueLabel } from "./labels.ts";
import type { Field } from "./protocol.ts";

/** A browser takes seconds to lay out much more. */
export const MOST_SHOWN = 1 << 18;
/** The largest file that the marker reads is smaller. */
const MOST_FILE_BYTES = 1 << 26;
const COLOURS: Record<string, string> = { 1: "red", 2: "e", 3: "c", 4: "s", 5: "f", 6: "c" };

/** Text for a terminal, with its colour codes turned into classes. */
export function painted(text: string): DocumentFragment {
  const fragment = new DocumentFragment();
  const [first, ...pieces] = text.slice(0, MOST_SHOWN).split("\u001B[");
  let classes: string[] = [];
  fragment.append(first);
  for (const piece of pieces) {
    const [code, codes] = /^([\d;]*)m/.exec(piece) ?? ["", "0"];
    for (const number of codes.split(";")) {
      if (number === "0" || number === "" || number === "39") classes = [];
      else if (/^[39]\d$/.test(number)) classes.push(COLOURS[number[1]] ?? "");
      else classes.push({ 1: "bold", 2: "faint", 4: "underlined" }[number] ?? "");
    }
    const rest = piece.slice(code.length);
    if (rest) fragment.append(classes.length > 0 ? element("span", classes.join(" "), rest) : rest);
  }
  if (text.length > MOST_SHOWN) fragment.append("\n… (the rest is not shown)\n");
  return fragment;
}

/** How many characters fit across a `pre`. */
export function columnsOf(pane: HTMLElement): number {
  const ruler = element("span", "text-ruler", "0".repeat(100));
  pane.append(ruler);
  const character = ruler.getBoundingClientRect().width / 100;
  ruler.remove();
  return character > 0 ? Math.max(30, Math.floor(pane.clientWidth / character) - 4) : 80;
}

export function downloadLink(name: string, text: string): HTMLAnchorElement {
  const link = element("a", "", name);
  link.download = name;
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  return link;
}

export async function bytesOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, MOST_FILE_BYTES + 1).arrayBuffer());
}

export function onFilesPicked(root: HTMLElement, take: (files: File[]) => void) {
  const input = part<HTMLInputElement>(root, "input[type=file]");
  part(root, ".pick").addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    take([...(input.files ?? [])]);
    input.value = "";
  });
}

export function onSubmit(form: HTMLElement, submit: () => void) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
}

/** The control for an option. A value of "" leaves the option out. */
export function control(field: Field, value: string, onChange: (value: string) => void): HTMLElement {
  const label = element("label", "");
  label.title = field.help;
  if (field.isSwitch) {
    const box = Object.assign(element("input", ""), { type: "checkbox", name: field.name, checked: value === "on" });
    box.addEventListener("change", () => onChange(box.checked ? "on" : ""));
    label.append(box, optionLabel(field.name));
  } else if (field.values.length > 0) {
    const menu = element("select", "", ...field.values.map((choice) => new Option(valueLabel(field.name, choice), choice)));
    if (field.usual === null) menu.prepend(new Option("automatic", ""));
    [menu.name, menu.value] = [field.name, field.values.includes(value) ? value : (field.usual ?? "")];
    menu.addEventListener("change", () => onChange(menu.value));
    label.append(optionLabel(field.name), menu);
  } else {
    const text = Object.assign(element("input", ""), { name: field.name, value, size: 14, autocapitalize: "off" });
    text.addEventListener("input", () => onChange(text.value.trim()));
    label.append(optionLabel(field.name), text);
  }
  return label;
}
