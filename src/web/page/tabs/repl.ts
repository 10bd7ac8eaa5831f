// The REPL. Its definitions are kept after each entry, so that neither Stop nor a reload loses them.

import type { App, Tab } from "../app.ts";
import { Engine, problemOf } from "../engine.ts";
import type { Entered } from "../protocol.ts";
import { machineOf } from "../state.ts";
import { store, storeList, stored, storedList } from "../storage.ts";
import { MOST_SHOWN, bytesOf, columnsOf, downloadLink, onFilesPicked, onSubmit, painted } from "../widgets.ts";

const MOST_IN_HISTORY = 200;

export class ReplTab implements Tab {
  readonly #app: App;
  readonly #engine: Engine;
  readonly #log: HTMLElement;
  readonly #prompt: HTMLElement;
  readonly #input: HTMLTextAreaElement;
  readonly #onEntered: (engine: Engine, entered: Entered) => void;
  /** Those that were dropped or written. A new worker is given them again. */
  readonly #files = new Map<string, Uint8Array>();
  readonly #history = storedList("history");
  #recalled = this.#history.length;
  #memento = stored("repl");
  #shownLength = 0;
  #lastWork = Promise.resolve();

  constructor(root: HTMLElement, app: App, onEntered: (engine: Engine, entered: Entered) => void) {
    this.#app = app;
    this.#onEntered = onEntered;
    this.#log = part(root, "pre");
    this.#prompt = part(root, ".prompt");
    this.#input = part(root, "textarea");
    this.#engine = new Engine(app.engines);
    this.#engine.onShown = (text) => this.#show(painted(text));
    this.#input.addEventListener("keydown", (event) => this.#onKey(event));
    this.#input.addEventListener("input", () => this.#type(this.#input.value));
    onSubmit(part(root, "form"), () => this.#submit());
    onFilesPicked(root, (files) => this.takeFiles(files));
  }

  refresh() {
    this.#inTurn(async () => {});
  }

  takeFiles(files: File[]) {
    this.#inTurn(async () => {
      for (const file of files) {
        const content = await bytesOf(file).catch(() => null);
        if (content) await this.#engine.call("put", file.name, content);
        if (content) this.#files.set(file.name, content);
        this.#show(content ? `${file.name} is here, for :load or :check\n` : `${file.name} could not be read\n`);
      }
    });
  }

  #onKey(event: KeyboardEvent) {
    const { value, selectionStart, selectionEnd } = this.#input;
    if (event.key === "Enter" && !event.shiftKey && !event.isComposing) this.#submit();
    else if (event.key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n")) this.#recall(-1);
    else if (event.key === "ArrowDown" && !value.slice(selectionEnd).includes("\n")) this.#recall(1);
    else if (event.key === "c" && event.ctrlKey && selectionStart === selectionEnd) this.#app.engines.stop();
    else return;
    event.preventDefault();
  }

  #recall(offset: number) {
    const wanted = this.#recalled + offset;
    if (wanted < 0 || wanted > this.#history.length) return;
    this.#recalled = wanted;
    this.#type(this.#history.at(wanted) ?? "");
  }

  #type(text: string) {
    if (text !== this.#input.value) this.#input.value = text;
    this.#input.rows = Math.min(8, text.split("\n").length);
  }

  #submit() {
    const lines = this.#input.value;
    if (!lines.trim()) return;
    this.#recalled = this.#history.push(lines);
    storeList("history", this.#history.slice(-MOST_IN_HISTORY));
    this.#type("");
    this.#inTurn(() => this.#enter(lines));
  }

  async #enter(lines: string) {
    const { state, catalog } = this.#app;
    const encoder = new TextEncoder();
    this.#show(element("span", "bold", painted(`${this.#prompt.textContent}${lines}\n`)));
    await this.#engine.call("put", `program.${machineOf(state, catalog).extension}`, encoder.encode(state.program));
    const entered = await this.#engine.call("enter", lines, columnsOf(this.#log));
    this.#prompt.textContent = entered.prompt;
    store("repl", (this.#memento = entered.memento));
    for (const { name, text } of entered.written) {
      this.#files.set(name, encoder.encode(text));
      this.#show(element("span", "", "download ", downloadLink(name, text), "\n"));
    }
    this.#onEntered(this.#engine, entered);
  }

  /** Does the work after all that came before it, on a core that knows the definitions. */
  #inTurn(work: () => Promise<void>) {
    const attempt = async () => {
      this.#log.ariaBusy = "true";
      try {
        if (!this.#engine.isStarted) await this.#restore();
        await work();
      } catch (error) {
        this.#show(element("span", "red", this.#log.textContent.endsWith("\n") ? "" : "\n", problemOf(error).report));
      }
      this.#log.ariaBusy = "false";
    };
    this.#lastWork = this.#lastWork.then(attempt, attempt);
  }

  async #restore() {
    this.#prompt.textContent = await this.#engine.call("restore", this.#memento || "{}");
    await Promise.all(Array.from(this.#files, (file) => this.#engine.call("put", ...file)));
  }

  #show(content: Node | string) {
    const piece = element("span", "", content);
    this.#log.append(piece);
    this.#shownLength += piece.textContent.length;
    while (this.#shownLength > MOST_SHOWN / 4 && this.#log.firstChild !== piece) {
      this.#shownLength -= this.#log.firstChild?.textContent?.length ?? 0;
      this.#log.firstChild?.remove();
    }
    this.#log.scrollTop = this.#log.scrollHeight;
  }
}
