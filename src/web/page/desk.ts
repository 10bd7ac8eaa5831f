// What the tabs have in common.

import type { Editor } from "./editor.ts";
import type { Engines } from "./engine.ts";
import type { Catalog } from "./protocol.ts";
import type { State } from "./state.ts";

export interface Desk {
  readonly catalog: Catalog;
  readonly engines: Engines;
  readonly editor: Editor;
  readonly state: State;
  /** The machine and its settings, as on the command line; or another machine, and those that suit it. */
  options(machine?: string): string[];
  /** Changes a part of the state that no table depends on. */
  note(change: Partial<State>): void;
  showTab(name: string): void;
}

export interface Tab {
  /** The tab has come into view, or the program has changed while it is in view. */
  refresh?(): void;
  onKey?(event: KeyboardEvent): void;
  takeFiles?(files: File[]): void;
}
