// What the page offers to its tabs, and what it asks of them.

import type { Editor } from "./editor.ts";
import type { Engines } from "./engine.ts";
import type { Catalog, Problem } from "./protocol.ts";
import type { State } from "./state.ts";

export interface App {
  readonly catalog: Catalog;
  readonly engines: Engines;
  readonly editor: Editor;
  readonly state: State;
  /** The machine and its settings, as on the command line; or another machine, and those that suit it. */
  options(machine?: string): string[];
  /** Changes a part of the state that no table depends on. */
  update(change: Partial<State>): void;
  showTab(name: string): void;
  /** A message of the core, with a button in place of each option that it names. */
  withButtons(message: DocumentFragment | string): DocumentFragment;
  /** Shows an error and notes beside the editor, in place of the earlier ones. */
  report(problem: Problem | null, notes?: string): void;
}

export interface Tab {
  /** The tab has come into view, or the program has changed while it is in view. */
  refresh?(): void;
  onKey?(event: KeyboardEvent): void;
  takeFiles?(files: File[]): void;
}
