// The menus of examples and machines, and the panel of settings.

import { optionLabel, settingLabel, valueLabel } from "./labels.ts";
import type { Catalog, Example } from "./protocol.ts";
import { MAX_STEPS, type State, machineOf, showsExample, stateOfExample, unusualSettings } from "./state.ts";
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
  readonly #toggle = part(document, "#show-settings");
  readonly #catalog: Catalog;
  readonly #state: State;
  readonly #listener: Listener;

  constructor(catalog: Catalog, state: State, listener: Listener) {
    this.#catalog = catalog;
    this.#state = state;
    this.#listener = listener;
    for (const { name, language, summary } of catalog.machines) {
      const label = `${name} (${valueLabel("lang", language)})`;
      this.#machines.append(Object.assign(new Option(label, name), { title: summary }));
      const examples = catalog.examples.filter((example) => stateOfExample(example, catalog).machine === name);
      const options = examples.map((example) => new Option(`${example.name}: ${example.about}`, example.name));
      if (options.length > 0) this.#examples.append(Object.assign(element("optgroup", "", ...options), { label }));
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
    this.#toggle.addEventListener("click", () => this.#showPanel(this.#toggle.ariaExpanded === "false"));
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
    const settings = unusualSettings(state, catalog).map(([name, value]) => settingLabel(name, value));
    const definitions = state.definitions.length > 2 ? [`${state.definitions.length} definitions`] : state.definitions;
    part(document, "#summary").textContent = [...settings, ...definitions].join(" · ");
    this.#examples.value = catalog.examples.find((example) => showsExample(state, example, catalog))?.name ?? "";
  }

  /** A button that does what this option of the command line does, if the page has such a setting. */
  buttonFor(name: string, value: string): HTMLElement | null {
    const action = this.#actionFor(name, value);
    if (!action) return null;
    const button = element("button", "primary in-message", name === MAX_STEPS ? optionLabel(name) : settingLabel(name, value || "on"));
    button.addEventListener("click", action);
    return button;
  }

  #actionFor(name: string, value: string): (() => void) | null {
    if (name === MAX_STEPS) {
      return () => {
        this.#showPanel(true);
        this.#steps.focus();
      };
    }
    const fields = machineOf(this.#state, this.#catalog).settings;
    if (fields.some((field) => field.name === name && field.values.includes(value || "on"))) {
      return () => {
        this.#set(name, value || "on");
        this.fill();
      };
    }
    const language = this.#catalog.languages.find((known) => name === "lang" && known.name === value);
    const machine = name === "machine" ? value : language?.machine;
    if (machine && this.#catalog.machines.some((known) => known.name === machine)) return () => this.#listener.onMachine(machine);
    return null;
  }

  #showPanel(isShown: boolean) {
    this.#toggle.ariaExpanded = String(isShown);
    part(document, "#settings").hidden = !isShown;
  }

  #set(name: string, value: string) {
    const settings = new Map(this.#state.settings);
    if (value) settings.set(name, value);
    else settings.delete(name);
    this.#listener.onChange({ settings });
  }
}
