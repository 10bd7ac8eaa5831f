// The quiz. Its answers are kept, and after a reload they are given again.

import type { App, Tab } from "../app.ts";
import { Engine, Turns, problemOf } from "../engine.ts";
import type { QuizView } from "../protocol.ts";
import { storeList, storedList } from "../storage.ts";
import { onSubmit } from "../widgets.ts";

const SEEDS = 10_000;

export class QuizTab implements Tab {
  readonly #app: App;
  readonly #root: HTMLElement;
  readonly #view: TraceView;
  readonly #own: Engine;
  readonly #answer: HTMLInputElement;
  readonly #using: HTMLInputElement;
  readonly #turns = new Turns();
  #engine: Engine;
  /** The command that began the open quiz, and then each answer. */
  #record: string[] = [];

  constructor(root: HTMLElement, app: App) {
    this.#app = app;
    this.#root = root;
    this.#own = this.#engine = new Engine(app.engines);
    this.#view = new TraceView(part(root, ".view"), {});
    this.#answer = part(root, "#quiz-answer");
    this.#using = part(root, "[name=using]");
    part(root, ".on-program").addEventListener("click", () => this.#startAfresh("program", ""));
    onSubmit(part(root, ".start"), () => this.#startAfresh(String(Math.floor(Math.random() * SEEDS)), this.#using.value.replaceAll(" ", "")));
    onSubmit(part(root, ".question"), () => this.#reply(this.#answer.value));
    part(root, ".skip").addEventListener("click", () => this.#reply("skip"));
  }

  #commandLine() {
    const { quiz, using, program } = this.#app.state;
    const exercise = [`--seed=${quiz}`, ...(using ? [`--using=${using}`] : [])];
    return ["quiz", ...this.#app.options(), ...(quiz === "program" ? [`--expression=${program}`] : exercise)];
  }

  refresh() {
    const command = JSON.stringify(this.#commandLine());
    const isOpen = this.#engine.isStarted && (this.#engine !== this.#own || command === this.#record[0]);
    if (isOpen) return;
    if (!this.#app.state.quiz) return this.#fail("");
    const [storedCommand, ...answers] = storedList("quiz");
    this.#using.value = this.#app.state.using;
    void this.#start(storedCommand === command ? answers : []);
  }

  /** Goes on with a quiz that another engine has begun. */
  async adopt(engine: Engine) {
    this.#engine = engine;
    this.#record = [];
    await this.#attempt(async () => engine.call("quiz", undefined));
    this.#answer.focus();
  }

  async #startAfresh(quiz: string, using: string) {
    this.#app.update({ quiz, using });
    await this.#start([]);
    this.#answer.focus();
  }

  #start(answers: string[]) {
    const [engine, commandLine] = [this.#own, this.#commandLine()];
    [this.#engine, this.#record] = [engine, [JSON.stringify(commandLine), ...answers]];
    storeList("quiz", this.#record);
    return this.#attempt(async (isLast) => {
      await engine.cancelPending();
      if (!isLast()) return "";
      const { failed, notes } = await engine.call("run", commandLine);
      if (failed || !isLast()) return notes;
      const views = await Promise.all([undefined, ...answers].map((answer) => engine.call("quiz", answer)));
      return views[answers.length];
    });
  }

  async #reply(written: string) {
    this.#answer.value = "";
    this.#answer.focus();
    if (this.#engine === this.#own) storeList("quiz", (this.#record = [...this.#record, written]));
    await this.#attempt(async () => {
      const view = await this.#engine.call("quiz", written);
      // An answer that could not be read comes back, to be mended.
      if (view.complaint) this.#answer.value ||= written;
      return view;
    });
  }

  /** The work gives a view, or says why there is none. */
  async #attempt(work: (isLast: () => boolean) => Promise<QuizView | string>) {
    const isLast = this.#turns.take();
    this.#root.ariaBusy = "true";
    const outcome = await work(isLast).catch((error) => problemOf(error).report);
    if (!isLast()) return;
    if (typeof outcome === "string") this.#fail(outcome);
    else this.#show(outcome);
    this.#root.ariaBusy = "false";
  }

  #fail(report: string) {
    part(this.#root, ".open-quiz").hidden = true;
    part(this.#root, ".failure").replaceChildren(...(report ? [this.#app.withButtons(report)] : []));
    part(this.#root, ".score").textContent = "";
  }

  #show({ heading, rows, sources, environments, verdicts, complaint, rules, question, advice, score, scores, problem }: QuizView) {
    const seed = this.#engine === this.#own && this.#app.state.quiz !== "program" ? `exercise ${this.#app.state.quiz} · ` : "";
    const marked = verdicts.flatMap(({ isRight, lines }) => lines.map((line) => element("div", isRight ? "is-right" : "is-wrong", spans(line))));
    const others = [...(complaint ? [complaint] : []), ...(question === null ? scores : [])].map((line) => element("div", "", spans(line)));
    part(this.#root, ".open-quiz").hidden = false;
    part(this.#root, ".failure").textContent = problem?.report ?? "";
    part(this.#root, ".score").textContent = seed + score;
    part(this.#root, ".question").hidden = question === null;
    part(this.#root, ".question label").textContent = `Row ${rows.at(-1)?.number}: ${question}`;
    part(this.#root, ".said").replaceChildren(...marked, ...others, question === null ? "That was the last row." : "");
    if (!part(this.#root, ".said").textContent) part(this.#root, ".said").append(`Name the rule, then write the next row. ${advice}`);
    part(this.#root, ".rule-list dl").replaceChildren(...rules.map(ruleEntry));
    this.#view.begin(heading, Infinity);
    this.#view.add(rows, sources);
    this.#view.end({ result: null, failure: null, environments });
  }
}

function ruleEntry([name, title, before, after]: QuizView["rules"][number]) {
  return element("div", "", element("dt", "", name), element("dd", "", title, element("code", "", `${before}  →  ${after}`)));
}
