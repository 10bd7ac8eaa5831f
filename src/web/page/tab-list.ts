// The tabs, made from the panels. A newcomer first picks one of a few groups, and sees only that group's tabs.

interface Entry {
  panel: HTMLElement;
  tab: HTMLElement;
  group: string;
}

export class TabList {
  readonly #entries: Entry[];
  readonly #groups = new Map<string, HTMLElement>();
  /** The tab that was last open in each group. */
  readonly #lastOpen = new Map<string, Entry>();
  #language = "";

  constructor(onPick: (name: string) => void) {
    this.#entries = Array.from(document.querySelectorAll<HTMLElement>("[role=tabpanel]"), (panel) => {
      const tab = Object.assign(element("button", "", panel.dataset.title ?? panel.id), { id: `${panel.id}-tab`, role: "tab" });
      tab.setAttribute("aria-controls", panel.id);
      panel.setAttribute("aria-labelledby", tab.id);
      tab.addEventListener("click", () => onPick(panel.id));
      tab.addEventListener("keydown", (event) => this.#onKey(event, tab));
      return { panel, tab, group: panel.dataset.group ?? "" };
    });
    for (const group of new Set(this.#entries.map((entry) => entry.group))) {
      const button = element("button", "", group);
      button.addEventListener("click", () => onPick(this.#entryFor(group).panel.id));
      this.#groups.set(group, button);
    }
    part(document, "#groups").append(...this.#groups.values());
    part(document, "[role=tablist]").append(...this.#entries.map(({ tab }) => tab));
  }

  /** Whether a tab has anything to show for a language. */
  suits(name: string, language: string): boolean {
    const { onlyFor, notFor } = part(document, `#${name}`).dataset;
    return (onlyFor ?? language) === language && notFor !== language;
  }

  /** The tab is shown even if it does not suit the language, since a link may ask for it. */
  select(name: string, language: string) {
    this.#language = language;
    const selected = this.#entries.find(({ panel }) => panel.id === name) ?? this.#entries[0];
    this.#lastOpen.set(selected.group, selected);
    for (const entry of this.#entries) {
      const isSelected = entry === selected;
      entry.panel.hidden = !isSelected;
      entry.tab.hidden = !isSelected && !(entry.group === selected.group && this.suits(entry.panel.id, language));
      entry.tab.ariaSelected = String(isSelected);
      entry.tab.tabIndex = isSelected ? 0 : -1;
    }
    for (const [group, button] of this.#groups) button.ariaPressed = String(group === selected.group);
  }

  #entryFor(group: string): Entry {
    const members = this.#entries.filter((entry) => entry.group === group && this.suits(entry.panel.id, this.#language));
    return members.find((entry) => entry === this.#lastOpen.get(group)) ?? members[0];
  }

  #onKey(event: KeyboardEvent, from: HTMLElement) {
    const shown = this.#entries.map(({ tab }) => tab).filter((tab) => !tab.hidden);
    const index = shown.indexOf(from);
    const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % shown.length, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    shown.at(target)?.focus();
    shown.at(target)?.click();
  }
}
