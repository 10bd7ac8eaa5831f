// The row of tabs, made from the panels, with the keys that a tab list is expected to have.

export class TabList {
  readonly #panels = [...document.querySelectorAll<HTMLElement>("[role=tabpanel]")];
  readonly #buttons: HTMLElement[];

  constructor(onPick: (name: string) => void) {
    this.#buttons = this.#panels.map((panel, index) => {
      const button = element("button", "", panel.dataset.title ?? panel.id);
      [button.id, button.role] = [`${panel.id}-tab`, "tab"];
      button.setAttribute("aria-controls", panel.id);
      panel.setAttribute("aria-labelledby", button.id);
      button.addEventListener("click", () => onPick(panel.id));
      button.addEventListener("keydown", (event) => {
        const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % this.#panels.length, Home: 0, End: -1 }[event.key];
        if (target === undefined) return;
        event.preventDefault();
        this.#buttons.at(target)?.focus();
        this.#buttons.at(target)?.click();
      });
      return button;
    });
    part(document, "[role=tablist]").append(...this.#buttons);
  }

  select(name: string) {
    this.#panels.forEach((panel, index) => {
      panel.hidden = panel.id !== name;
      Object.assign(this.#buttons[index], { ariaSelected: String(!panel.hidden), tabIndex: panel.hidden ? -1 : 0 });
    });
  }
}
