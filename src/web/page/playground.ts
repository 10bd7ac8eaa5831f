// Ties the editor, the menus and the tabs to the state, and the state to the address.

import type { App, Tab } from "./app.ts";
import { type Edit, Editor } from "./editor.ts";
import { Engine, type Engines, Turns, problemOf } from "./engine.ts";
import { besideEditor, withButtons } from "./messages.ts";
import type { Catalog, Example, Problem } from "./protocol.ts";
import { Settings } from "./settings.ts";
import { FIRST_EXAMPLE, type State, addressOf, isSchemeUnasked, machineOf, optionsOf, readAddress, showsExample, stateOfExample, withoutExample } from "./state.ts";
import { store, stored } from "./storage.ts";
import { CommandTab } from "./tabs/command.ts";
import { ExportTab } from "./tabs/export.ts";
import { MarkTab } from "./tabs/mark.ts";
import { QuizTab } from "./tabs/quiz.ts";
import { ReplTab } from "./tabs/repl.ts";
import { StandardizeTab } from "./tabs/standardize.ts";
import { TableTab } from "./tabs/table.ts";
import { TabList } from "./tab-list.ts";

const MILLISECONDS_AFTER_A_KEY = 120;
const LONGEST_COLOURED = 1 << 17;
/** Browsers refuse an address that is much longer. */
const LONGEST_ADDRESS = 1 << 19;

export function announce(notice: string) {
  part(document, "#notice").textContent = notice;
}

export class Playground implements App {
  readonly catalog: Catalog;
  readonly engines: Engines;
  readonly editor: Editor;
  readonly state: State;
  readonly #table: TableTab;
  readonly #settings: Settings;
  readonly #tabs: Map<string, Tab>;
  readonly #tabList = new TabList((name) => this.showTab(name));
  readonly #lexer: Engine;
  readonly #colourings = new Turns();
  readonly #setAddress = addressWriter();
  /** The state is the user's own work, and not a link or an example that was only looked at. */
  #isOwnWork = false;
  /** The example that the text began as. */
  #example: Example | undefined;
  #typingTimer = 0;

  constructor(catalog: Catalog, engines: Engines, tableEngine: Engine) {
    this.catalog = catalog;
    this.engines = engines;
    this.state = readAddress("", catalog).state;
    this.#lexer = new Engine(engines);
    this.editor = new Editor(part(document, "#program"), (program, edit) => this.#editText(program, edit));
    this.#settings = new Settings(catalog, this.state, {
      onExample: (example) => this.#showExample(example),
      onMachine: (machine) => this.#changeMachine(machine),
      onChange: (change) => this.#edit(change),
    });

    const [panel, shared] = [(name: string) => part(document, `#${name}`), new Engine(engines)];
    const quiz = new QuizTab(panel("quiz"), this);
    this.#table = new TableTab(panel("table"), this, tableEngine);
    const repl = new ReplTab(panel("repl"), this, (engine, { table, hasQuiz }) => {
      if (table) this.#table.adopt(engine, table);
      if (hasQuiz) void quiz.adopt(engine);
      if (table || hasQuiz) this.showTab(hasQuiz ? "quiz" : "table");
      if (table) part(panel("table"), ".next").focus();
    });
    this.#tabs = new Map<string, Tab>([
      ["table", this.#table],
      ["quiz", quiz],
      ["repl", repl],
      ["standardize", new StandardizeTab(panel("standardize"), this, shared)],
      ["mark", new MarkTab(panel("mark"), this, shared)],
      ["export", new ExportTab(panel("export"), this, shared)],
    ]);
    for (const root of document.querySelectorAll<HTMLElement>(".command")) this.#tabs.set(root.id, new CommandTab(root, this, shared));
  }

  options(machine = this.state.machine) {
    return optionsOf({ ...this.state, machine }, this.catalog);
  }

  update(change: Partial<State>) {
    const address = addressOf(Object.assign(this.state, change), this.catalog);
    const isStored = this.#isOwnWork && store("address", address);
    this.#setAddress(address.length > LONGEST_ADDRESS ? "#kept" : address);
    if (address.length > LONGEST_ADDRESS) announce(`This text is too long for a link${isStored ? "" : ", and a reload will lose it"}.`);
  }

  showTab(name: string) {
    const tab = this.#tabs.has(name) ? name : "table";
    this.update({ tab });
    this.#tabList.select(tab, this.#language);
    this.editor.mark([0, 0]);
    this.#tabs.get(tab)?.refresh?.();
  }

  withButtons(message: DocumentFragment | string) {
    return withButtons(message, (name, value) => this.#settings.buttonFor(name, value));
  }

  report(problem: Problem | null, notes = "") {
    const box = part(document, "#problem");
    const text = [problem ? besideEditor(problem) : "", notes.trimEnd()].filter(Boolean).join("\n");
    const message = this.withButtons(text);
    this.editor.underline(problem);
    box.classList.toggle("is-error", problem !== null);
    // A screen reader reads the box out whenever it changes.
    if (message.textContent !== box.textContent) box.replaceChildren(...(text ? [message] : []));
  }

  /** With no state in the address, the work of the last visit comes back. */
  followAddress() {
    const isBare = ["", "#", "#kept"].includes(location.hash);
    const address = isBare ? stored("address") : location.hash;
    const { state, unused } = readAddress(address, this.catalog);
    this.#isOwnWork = address === stored("address");
    this.#load(state);
    announce(unused.length > 0 ? `This part of the address was not used: ${unused.join(", ").slice(0, 200)}` : "");
  }

  onKey(event: KeyboardEvent) {
    this.#tabs.get(this.state.tab)?.onKey?.(event);
  }

  takeFiles(files: File[]) {
    if (!this.#tabs.get(this.state.tab)?.takeFiles) this.showTab("mark");
    this.#tabs.get(this.state.tab)?.takeFiles?.(files);
  }

  get #language() {
    return machineOf(this.state, this.catalog).language;
  }

  #load(state: State) {
    clearTimeout(this.#typingTimer);
    this.editor.text = state.program;
    this.update(state);
    this.#example = this.catalog.examples.find((example) => showsExample(state, example, this.catalog));
    const isFirstVisit = this.#example?.name === FIRST_EXAMPLE;
    part(document, "#welcome").hidden = !isFirstVisit;
    part<HTMLDetailsElement>(document, "#symbols").open = isFirstVisit;
    this.#settings.fill();
    void this.#table.follow();
    void this.#colour();
    this.showTab(state.tab);
  }

  #showExample(example: Example) {
    this.#isOwnWork = false;
    announce("");
    const state = stateOfExample(example, this.catalog);
    this.#load({ ...state, tab: this.#tabFor(machineOf(state, this.catalog).language) });
  }

  /** The open tab, unless it has nothing to show for that language. */
  #tabFor(language: string) {
    return this.#tabList.suits(this.state.tab, language) ? this.state.tab : "table";
  }

  /** An example that the new machine cannot read gives way to one that it can. */
  async #changeMachine(machine: string) {
    const { examples } = this.catalog;
    const isExample = examples.some(({ program }) => program === this.state.program);
    const own = examples.find((example) => stateOfExample(example, this.catalog).machine === machine);
    this.#useMachine(machine);
    if (!(await this.#follow()) && isExample && own) this.#showExample(own);
  }

  #useMachine(machine: string) {
    this.update({ machine, choices: new Map(), row: 1 });
    this.update({ tab: this.#tabFor(this.#language) });
    this.#tabList.select(this.state.tab, this.#language);
    this.#settings.fill();
    void this.#colour();
  }

  /** An example's settings are for its own text, and would surprise anyone who types another. */
  #editText(program: string, edit: Edit) {
    if (edit === "replaces" && this.#example) {
      this.update(withoutExample(this.state, this.#example, this.catalog));
      this.#settings.fill();
      this.#example = undefined;
    }
    this.#edit({ program });
    if (isSchemeUnasked(this.state, this.catalog)) this.#switchToScheme();
  }

  #switchToScheme() {
    const machine = this.catalog.languages.find(({ name }) => name === "scheme")?.machine;
    if (!machine) return;
    this.#useMachine(machine);
    announce(`This is Scheme, so the machine is now ${machine}.`);
  }

  #edit(change: Partial<State>) {
    this.#isOwnWork = true;
    announce("");
    this.update({ ...change, choices: new Map() });
    this.#table.outdate();
    this.#settings.summarize();
    void this.#colour();
    clearTimeout(this.#typingTimer);
    this.#typingTimer = window.setTimeout(() => this.#follow(), MILLISECONDS_AFTER_A_KEY);
  }

  #follow() {
    if (this.state.tab !== "table") this.#tabs.get(this.state.tab)?.refresh?.();
    return this.#table.follow();
  }

  async #colour() {
    const [isLast, { program }] = [this.#colourings.take(), this.state];
    if (program.length > LONGEST_COLOURED) return this.editor.colour([]);
    const words = await this.#lexer.call("words", this.options(), program).catch(problemOf);
    if (isLast() && Array.isArray(words)) this.editor.colour(words);
  }
}
