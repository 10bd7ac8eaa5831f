// A worker with a core in it. Stopping it ends the worker, and the next call starts another.

import type { Methods, Problem, Request, Response } from "./protocol.ts";

/** How long outdated work may go on before its worker is ended. */
const MILLISECONDS_OF_GRACE = 250;
/** A worker never gives memory back, and the next run would be charged for it. */
const MOST_IDLE_BYTES = 96 << 20;

export class Failure extends Error {
  readonly problem: Problem;

  constructor(problem: Problem | string) {
    super(typeof problem === "string" ? problem : problem.message);
    this.problem = typeof problem === "string" ? { message: problem, report: `error: ${problem}\n`, range: null } : problem;
  }
}

/** Anything but a `Failure` is a fault of the page, and is not hidden. */
export function problemOf(error: unknown): Problem {
  if (error instanceof Failure) return error.problem;
  throw error;
}

/** What all the workers have in common. */
export class Engines {
  readonly wasm: ArrayBuffer;
  readonly script: string;
  readonly busy = new Set<Engine>();
  tooDeep: Problem | undefined;
  onChange = () => {};

  constructor(wasm: ArrayBuffer, script: string) {
    this.wasm = wasm;
    this.script = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  }

  stop() {
    for (const engine of this.busy) engine.stop(new Failure("interrupted"));
  }
}

export class Engine {
  onShown: (text: string) => void = () => {};
  readonly #all: Engines;
  #worker: Worker | undefined;
  #waiting: { resolve(value: never): void; reject(failure: Failure): void }[] = [];
  #lastCall: Promise<unknown> = Promise.resolve();
  #bytesInUse = 0;

  constructor(all: Engines) {
    this.#all = all;
  }

  /** False before the first call and after a stop: the core then knows nothing. */
  get isStarted() {
    return this.#worker !== undefined;
  }

  call<Name extends keyof Methods>(method: Name, ...parameters: Parameters<Methods[Name]>) {
    this.#worker ??= this.#start();
    this.#worker.postMessage({ method, parameters } satisfies Request);
    const answer = new Promise<ReturnType<Methods[Name]>>((resolve, reject) => this.#waiting.push({ resolve, reject }));
    this.#lastCall = answer.catch(() => {});
    this.#reportBusy();
    return answer;
  }

  /** Waits a moment for the calls that are still running, and then stops them. No one wants their answers. */
  async cancelPending() {
    const outdated = this.#waiting.at(-1);
    if (outdated) await Promise.race([this.#lastCall, new Promise((resolve) => setTimeout(resolve, MILLISECONDS_OF_GRACE))]);
    const isLate = outdated !== undefined && this.#waiting.includes(outdated);
    if (isLate || this.#bytesInUse > MOST_IDLE_BYTES) this.stop(new Failure("interrupted"));
  }

  stop(reason: Failure) {
    this.#worker?.terminate();
    [this.#worker, this.#bytesInUse] = [undefined, 0];
    for (const { reject } of this.#waiting.splice(0)) reject(reason);
    this.#reportBusy();
  }

  #start() {
    const worker = new Worker(this.#all.script);
    const receive = (response: Response) => worker === this.#worker && this.#receive(response);
    worker.addEventListener("message", (event) => receive(event.data));
    worker.addEventListener("error", (event) => receive({ crash: event.message || "the worker did not start" }));
    worker.postMessage({ wasm: this.#all.wasm } satisfies Request);
    return worker;
  }

  #receive(response: Response) {
    if ("shown" in response) return this.onShown(response.shown);
    if ("crash" in response) {
      // No browser tells how much stack is left, so running out of it is the only sign of a deep recursion.
      const tooDeep = /call stack|recursion/i.test(response.crash) ? this.#all.tooDeep : undefined;
      return this.stop(new Failure(tooDeep ?? `the run ended early, perhaps because the browser had no more memory (${response.crash})`));
    }
    const [{ value, problem }, caller] = [JSON.parse(response.answer), this.#waiting.shift()];
    this.#bytesInUse = response.bytesInUse;
    if (problem) caller?.reject(new Failure(problem));
    else caller?.resolve(value as never);
    this.#reportBusy();
  }

  #reportBusy() {
    if (this.#waiting.length > 0) this.#all.busy.add(this);
    else this.#all.busy.delete(this);
    this.#all.onChange();
  }
}

/** Of several pieces of work that overlap, only the last may show what it finds. */
export class Turns {
  #count = 0;

  /** Gives a test of whether this turn is still the last. */
  take() {
    const turn = ++this.#count;
    return () => turn === this.#count;
  }
}
