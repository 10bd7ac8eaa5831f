// What the page may ask of the core, and what it answers. The other side is `../mod.rs`.

export interface Problem {
  message: string;
  /** As the terminal prints it. */
  report: string;
  /** Its place, if that is in the editor. */
  range: [from: number, to: number] | null;
}

/** An option of a command: a switch, a choice between `values`, or free text if there are none. */
export interface Field {
  name: string;
  help: string;
  isSwitch: boolean;
  values: string[];
  /** The value that it has when it is left out, if that is always the same. */
  usual: string | null;
}

export interface Machine {
  name: string;
  summary: string;
  /** The name of the language that it is meant for. */
  language: string;
  /** Of a file that it reads. */
  extension: string;
  symbols: [sign: string, meaning: string][];
  settings: Field[];
}

export interface Example {
  name: string;
  about: string;
  program: string;
  options: [name: string, value: string][];
}

export interface Catalog {
  machines: Machine[];
  /** Each language with its usual machine. */
  languages: { name: string; machine: string }[];
  examples: Example[];
  exports: { command: string; about: string; formats: string[]; fields: Field[] }[];
  maxSteps: number;
  tooDeep: Problem;
}

export type Word = [kind: string, from: number, to: number];

export interface TableHeading extends Heading {
  machine: string;
  offersRedexes: boolean;
  /** What the terminal says of how the text was read. */
  notes?: string;
}

export interface Rows {
  rows: Row[];
  sources: string[];
  ending: { result: Cell | null; problem: Problem | null; environments: Diagram | null; stats: string } | null;
}

export interface Printed {
  output: string;
  notes: string;
  failed: boolean;
}

export interface QuizView {
  heading: Heading;
  rows: Row[];
  sources: string[];
  environments: Diagram | null;
  /** On the answers for the row that is being written, or for the row before it. */
  verdicts: { isRight: boolean; lines: Cell[] }[];
  /** Why the last answer could not be read. */
  complaint: Cell | null;
  rules: [name: string, title: string, before: string, after: string][];
  question: string | null;
  advice: string;
  score: string;
  scores: Cell[];
  problem: Problem | null;
}

export interface Entered {
  prompt: string;
  written: { name: string; text: string }[];
  memento: string;
  table: TableHeading | null;
  hasQuiz: boolean;
}

export interface Methods {
  catalog(): Catalog;
  words(options: string[], program: string): Word[];
  open(options: string[], program: string, choices: Uint32Array): TableHeading;
  choose(choices: Uint32Array): TableHeading;
  rows(): Rows;
  redexes(row: number): Cell[];
  syntaxTree(row: number): string | null;
  run(commandLine: string[]): Printed;
  quiz(written: string | undefined): QuizView;
  enter(lines: string, columns: number): Entered;
  restore(memento: string): string;
  put(name: string, content: Uint8Array): null;
}

export type Request = { wasm: ArrayBuffer } | { method: keyof Methods; parameters: unknown[] };

export type Response = { shown: string } | { answer: string; bytesInUse: number } | { crash: string };
