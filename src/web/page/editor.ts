// The program's editor. Its words and its errors are found by the core.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType, keymap, lineNumbers, placeholder } from "@codemirror/view";

import type { Problem, Word } from "./protocol.ts";

/** An edit "replaces" the text if none of the old text is left. */
export type Edit = "changes" | "replaces";

const isFromPage = Annotation.define<boolean>();

/** Decorations that move with the text until new ones are put in their place. */
function layer() {
  const put = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, change) => change.effects.find((effect) => effect.is(put))?.value ?? old.map(change.changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return { put, field };
}

const [wordLayer, placeLayer, pointedLayer] = [layer(), layer(), layer()];

class Lambda extends WidgetType {
  toDOM() {
    return element("span", "keyword", "λ");
  }
}

/** A backslash that stands for a λ is shown as one. */
const lambda = Decoration.replace({ widget: new Lambda() });

export class Editor {
  readonly #view: EditorView;

  constructor(root: HTMLElement, onEdit: (text: string, edit: Edit) => void) {
    const extensions = [
      lineNumbers(),
      history(),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      placeholder("Type an expression; \\ makes a λ"),
      wordLayer.field,
      placeLayer.field,
      pointedLayer.field,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, transactions, changes, state }) => {
        if (!docChanged || transactions.some((change) => change.annotation(isFromPage))) return;
        let edit: Edit = "replaces";
        changes.iterGaps(() => (edit = "changes"));
        onEdit(state.doc.toString(), edit);
      }),
    ];
    this.#view = new EditorView({ parent: part(root, "#editor"), extensions });
    part(root, "#lambda").addEventListener("click", () => {
      this.#view.dispatch(this.#view.state.replaceSelection("λ"));
      this.#view.focus();
    });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** Undo brings the old text back. */
  set text(text: string) {
    if (text === this.text) return;
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    this.#view.dispatch({ changes, annotations: isFromPage.of(true), effects: wordLayer.put.of(Decoration.none) });
  }

  colour(words: Word[]) {
    const decorations = words.map(([kind, from, to]) => {
      const isLambda = kind === "keyword" && this.#view.state.sliceDoc(from, to) === "\\";
      return (isLambda ? lambda : Decoration.mark({ class: kind })).range(from, to);
    });
    this.#view.dispatch({ effects: wordLayer.put.of(Decoration.set(decorations)) });
  }

  /** Marks the text that the current row works on. */
  mark(range: [number, number]) {
    const [from, to] = this.#within(range);
    const marks = from < to ? [Decoration.mark({ class: "place" }).range(from, to)] : [];
    this.#view.dispatch({ effects: placeLayer.put.of(Decoration.set(marks)) });
    if (from < to && !this.#view.hasFocus) {
      const [box, line] = [this.#view.scrollDOM, this.#view.lineBlockAt(from)];
      box.scrollTop = Math.min(line.top, Math.max(box.scrollTop, line.bottom + line.height / 2 - box.clientHeight));
    }
  }

  /** Lights up the body of what is pointed at. */
  light(range: [number, number]) {
    const [from, to] = this.#within(range);
    const marks = from < to ? [Decoration.mark({ class: "pointed" }).range(from, to)] : [];
    this.#view.dispatch({ effects: pointedLayer.put.of(Decoration.set(marks)) });
  }

  /** Tells where in the text the mouse is, or null when it leaves. */
  onPoint(tell: (offset: number | null) => void) {
    this.#view.contentDOM.addEventListener("mousemove", (event) => tell(event.buttons ? null : this.#view.posAtCoords(event)));
    this.#view.contentDOM.addEventListener("mouseleave", () => tell(null));
  }

  underline(problem: Problem | null) {
    const [from, to] = this.#within(problem?.range ?? [0, 0]);
    const marks = problem?.range ? [{ from, to, severity: "error" as const, message: problem.message }] : [];
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  #within(range: [number, number]) {
    return range.map((end) => Math.min(end, this.#view.state.doc.length));
  }
}
