// The menus of examples and machines, and the panel of settings.

import type { Catalog, Example } from "./protocol.ts";
import { MAX_STEPS, type State, machineOf, settingsInForce, stateOfExample } from "./state.ts";
import { control } from "./widgets.ts";

/** The page holds every row of a table. */
const HIGHEST_STEP_LIMIT = 100_000;

interface Listener {
  onExample(example: Example): void;
  onMachine(name: string): void;
  onChange(change: Partial<State>): void;
}

export class Settings {
  readonly #examples = part<HTMLSelectElement>(document, "#examples");
  readonly #machines = part<HTMLSelectElement>(document, "#machines");
  readonly #steps = part<HTMLInputElement>(document, "#max-steps");
  readonly #definitions = part<HTMLTextAreaElement>(document, "#definitions");
  readonly #catalog: Catalog;
  readonly #state: State;
  readonly #listener: Listener;

  constructor(catalog: Catalog, state: State, listener: Listener) {
    this.#catalog = catalog;
    this.#state = state;
    this.#listener = listener;
    for (const { name, summary } of catalog.machines) {
      this.#machines.append(Object.assign(new Option(name), { title: summary }));
      const examples = catalog.examples.filter((example) => stateOfExample(example, catalog).machine === name);
      const options = examples.map((example) => new Option(`${example.name}: ${example.about}`, example.name));
      if (options.length > 0) this.#examples.append(Object.assign(element("optgroup", "", ...options), { label: name }));
    }
    this.#machines.addEventListener("change", () => listener.onMachine(this.#machines.value));
    this.#examples.addEventListener("change", () => {
      const example = catalog.examples.find(({ name }) => name === this.#examples.value);
      if (example) listener.onExample(example);
    });
    this.#steps.max = String(HIGHEST_STEP_LIMIT);
    this.#steps.addEventListener("change", () => {
      const steps = Math.min(HIGHEST_STEP_LIMIT, Math.max(1, Math.floor(this.#steps.valueAsNumber) || catalog.maxSteps));
      this.#steps.valueAsNumber = steps;
      this.#set(MAX_STEPS, steps === catalog.maxSteps ? "" : String(steps));
    });
    this.#definitions.addEventListener("input", () => {
      listener.onChange({ definitions: this.#definitions.value.split("\n").filter((line) => line.trim()) });
    });
    const [toggle, panel] = [part(document, "#show-settings"), part(document, "#settings")];
    toggle.addEventListener("click", () => (toggle.ariaExpanded = String(!panel.toggleAttribute("hidden"))));
  }

  /** Sets every control from the state. */
  fill() {
    const [state, machine] = [this.#state, machineOf(this.#state, this.#catalog)];
    [this.#machines.value, this.#machines.title] = [machine.name, machine.summary];
    this.#steps.value = state.settings.get(MAX_STEPS) ?? String(this.#catalog.maxSteps);
    this.#definitions.value = state.definitions.join("\n");
    const controls = machine.settings.map((field) =>
      control(field, state.settings.get(field.name) ?? "", (value) => this.#set(field.name, value)),
    );
    part(document, "#machine-settings").replaceChildren(...controls);
    this.summarize();
  }

  /** Says what is set, and which example this is, if it still is one. */
  summarize() {
    const [state, catalog] = [this.#state, this.#catalog];
    const summary = (of: State) => [...settingsInForce(of, catalog).map((pair) => pair.join(" ")).toSorted(), ...of.definitions].join(" · ");
    const isShown = (of: State) => of.program === state.program && of.machine === state.machine && summary(of) === summary(state);
    part(document, "#summary").textContent = summary(state);
    this.#examples.value = catalog.examples.find((example) => isShown(stateOfExample(example, catalog)))?.name ?? "";
  }

  #set(name: string, value: string) {
    const settings = new Map(this.#state.settings);
    if (value) settings.set(name, value);
    else settings.delete(name);
    this.#listener.onChange({ settings });
  }
}
