// What the user is working on, and how an address spells it.

import type { Catalog, Example, Machine } from "./protocol.ts";

export const FIRST_EXAMPLE = "first";
export const MAX_STEPS = "max-steps";

export interface State {
  machine: string;
  program: string;
  /** Options by their names on the command line. Those of other machines wait here for their turn. */
  settings: Map<string, string>;
  definitions: string[];
  /** The redex, counted from 0, that was chosen on a row. */
  choices: Map<number, number>;
  row: number;
  tab: string;
  /** The open quiz: `program`, or the seed of a made-up exercise. Empty if there is none. */
  quiz: string;
  using: string;
}

export function machineOf(state: State, catalog: Catalog): Machine {
  return catalog.machines.find(({ name }) => name === state.machine) ?? catalog.machines[0];
}

/** The text opens as Scheme does, and the page still has its first machine and no language. */
export function isSchemeUnasked(state: State, catalog: Catalog): boolean {
  const isUnchosen = state.machine === catalog.machines[0].name && !state.settings.has("lang");
  const firstLine = state.program.split("\n").map((line) => line.trimStart()).find((line) => line && !line.startsWith(";"));
  return isUnchosen && /^(\(define[ (]|#lang )/.test(firstLine ?? "");
}

export function settingsInForce(state: State, catalog: Catalog) {
  const fields = machineOf(state, catalog).settings;
  const suits = (name: string, value: string) => fields.some((field) => field.name === name && field.values.includes(value));
  return [...state.settings].filter(([name, value]) => name === MAX_STEPS || suits(name, value));
}

/** The settings in force that differ from the machine's defaults. */
export function unusualSettings(state: State, catalog: Catalog) {
  const fields = machineOf(state, catalog).settings;
  return settingsInForce(state, catalog).filter(([name, value]) => !fields.some((field) => field.name === name && field.usual === value));
}

/** As the command line would have them. There is always a step limit. */
export function optionsOf(state: State, catalog: Catalog): string[] {
  const settings = new Map([["machine", state.machine], [MAX_STEPS, String(catalog.maxSteps)], ...settingsInForce(state, catalog)]);
  return [...settings, ...state.definitions.map((text) => ["define", text])].map(([name, value]) => `--${name}=${value}`);
}

export function addressOf(state: State, catalog: Catalog): string {
  const pairs = [
    ["machine", state.machine],
    ...settingsInForce(state, catalog),
    ...state.definitions.map((text) => ["define", text]),
    ["program", state.program],
    ["row", String(state.row)],
    ["redexes", Array.from(state.choices, ([row, redex]) => `${row}.${redex + 1}`).join("-")],
    ["tab", state.tab === "table" ? "" : state.tab],
    ["quiz", state.quiz],
    ["using", state.using],
  ];
  // A link's end is found by its brackets and quotes, in Markdown and in mail.
  const encoded = (text: string) =>
    encodeURIComponent(text.toWellFormed()).replaceAll(/[()'*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
  const given = pairs.filter(([name, value]) => value !== "" || name === "program");
  return `#${given.map(([name, value]) => `${name}=${encoded(value)}`).join("&")}`;
}

function emptyState(catalog: Catalog): State {
  const machine = catalog.machines[0].name;
  return { machine, program: "", settings: new Map(), definitions: [], choices: new Map(), row: 1, tab: "table", quiz: "", using: "" };
}

export function stateOfExample(example: Example, catalog: Catalog): State {
  const state = { ...emptyState(catalog), program: example.program };
  for (const [name, value] of example.options) put(state, name, value, catalog);
  return state;
}

/** Whether the state has an example's text, machine and settings. */
export function showsExample(state: State, example: Example, catalog: Catalog): boolean {
  const key = (of: State) => JSON.stringify([of.program, of.machine, unusualSettings(of, catalog).toSorted(), of.definitions]);
  return key(state) === key(stateOfExample(example, catalog));
}

/** The settings and definitions of the state, but for those that the example brought. */
export function withoutExample(state: State, example: Example, catalog: Catalog): Partial<State> {
  const brought = stateOfExample(example, catalog);
  return {
    settings: new Map([...state.settings].filter(([name, value]) => brought.settings.get(name) !== value)),
    definitions: state.definitions.filter((text) => !brought.definitions.includes(text)),
  };
}

/** Gives the parts that it could not use, too. A `+` is a plus, since programs are full of them. */
export function readAddress(hash: string, catalog: Catalog): { state: State; unused: string[] } {
  const pairs = hash.replace(/^#/, "").split("&").filter(Boolean).map((pair) => {
    const [name, ...value] = pair.split("=");
    return [name, decoded(value.join("="))];
  });
  const given = new Map(pairs.map(([name, value]) => [name, value]));
  const machine = given.get("machine");
  const examples = catalog.examples.filter((example) => stateOfExample(example, catalog).machine === machine);
  const named = (name?: string) => catalog.examples.find((example) => example.name === name);
  const fallback = given.has("program") ? undefined : (examples.at(0) ?? named(FIRST_EXAMPLE));
  const example = named(given.get("example")) ?? fallback;
  const state = example ? stateOfExample(example, catalog) : emptyState(catalog);
  const unused = pairs.filter(([name, value]) => (name === "example" ? !named(value) : !put(state, name, value, catalog)));
  return { state, unused: unused.map((pair) => pair.join("=")) };
}

/** A stray `%` stays as it is. */
function decoded(text: string) {
  const bytesOf = (escapes: string) => Uint8Array.from(escapes.split("%").slice(1), (hex) => parseInt(hex, 16));
  return text.replaceAll(/(?:%[\da-f]{2})+/gi, (escapes) => new TextDecoder().decode(bytesOf(escapes)));
}

/** False if there is no such name or value. An address can lower the step limit, and lift no limit. */
function put(state: State, name: string, value: string, catalog: Catalog): boolean {
  const isCount = /^[1-9]\d{0,8}$/.test(value);
  const fields = catalog.machines.flatMap((machine) => machine.settings);
  if (name === "program") state.program = value.replaceAll(/\r\n?/g, "\n");
  else if (name === "define") state.definitions.push(value);
  else if (name === "machine" && catalog.machines.some((machine) => machine.name === value)) state.machine = value;
  else if (name === "row" && isCount) state.row = Number(value);
  else if (name === "tab" || name === "using") state[name] = value;
  else if (name === "quiz" && /^(program|\d+)$/.test(value)) state.quiz = value;
  else if (name === MAX_STEPS && isCount && Number(value) <= catalog.maxSteps) state.settings.set(name, value);
  else if (fields.some((field) => field.name === name && field.values.includes(value))) state.settings.set(name, value);
  else if (name === "redexes" && /^([1-9]\d{0,8}\.[1-9]\d{0,8}(-|$))+$/.test(value)) {
    state.choices = new Map(Array.from(value.matchAll(/(\d+)\.(\d+)/g), ([, row, redex]) => [Number(row), Number(redex) - 1]));
  } else return false;
  return true;
}
