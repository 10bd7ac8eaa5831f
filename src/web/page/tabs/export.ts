// Shows an export as it will be, and downloads it.

import type { App, Tab } from "../app.ts";
import type { Engine } from "../engine.ts";
import { control, downloadLink, painted } from "../widgets.ts";
import { Runner } from "./command.ts";

const EXTENSIONS: Record<string, string> = { table: "txt", markdown: "md", latex: "tex" };

export class ExportTab implements Tab {
  readonly #app: App;
  readonly #root: HTMLElement;
  readonly #commands: HTMLSelectElement;
  readonly #formats: HTMLSelectElement;
  readonly #runner: Runner;
  readonly #values = new Map<string, string>();
  #link: HTMLAnchorElement | undefined;

  constructor(root: HTMLElement, app: App, engine: Engine) {
    this.#app = app;
    this.#root = root;
    this.#commands = part(root, "[name=command]");
    this.#formats = part(root, "[name=format]");
    this.#runner = new Runner(engine, part(root, "pre"));
    this.#commands.append(...app.catalog.exports.map(({ command, about }) => new Option(`${command}: ${about}`, command)));
    this.#commands.addEventListener("change", () => {
      this.#fill();
      void this.refresh();
    });
    this.#formats.addEventListener("change", () => this.refresh());
    part(root, ".download").addEventListener("click", () => this.#link?.click());
    this.#fill();
  }

  get #chosen() {
    return this.#app.catalog.exports[this.#commands.selectedIndex];
  }

  #fill() {
    const [{ formats, fields }, before] = [this.#chosen, this.#formats.value];
    this.#formats.replaceChildren(...formats.map((format) => new Option(format, format, false, format === before)));
    const controls = fields.map((field) =>
      control(field, this.#values.get(field.name) ?? "", (value) => {
        this.#values.set(field.name, value);
        void this.refresh();
      }),
    );
    part(this.#root, ".fields").replaceChildren(...controls);
  }

  async refresh() {
    const [{ command, fields }, format] = [this.#chosen, this.#formats.value];
    const given = fields.filter(({ name }) => this.#values.get(name));
    const options = given.map(({ name, isSwitch }) => (isSwitch ? `--${name}` : `--${name}=${this.#values.get(name)}`));
    const subject = command === "rules" ? [] : [`--expression=${this.#app.state.program}`];
    const settings = this.#app.options(command === "standardize" ? command : undefined);
    this.#offer(undefined);
    const printed = await this.#runner.run([command, ...settings, `--format=${format}`, ...options, ...subject]);
    if (!printed) return;
    const remark = this.#app.state.choices.size > 0 ? "note: an export follows the strategy, and not the redexes that you chose\n" : "";
    part(this.#root, "pre").replaceChildren(element("span", "bold", remark, this.#app.withButtons(painted(printed.notes))), painted(printed.output));
    if (printed.output) this.#offer(downloadLink(`${command}.${EXTENSIONS[format] ?? format}`, printed.output));
  }

  #offer(link: HTMLAnchorElement | undefined) {
    if (this.#link) URL.revokeObjectURL(this.#link.href);
    this.#link = link;
    part(this.#root, ".download").ariaDisabled = String(!link);
  }
}
