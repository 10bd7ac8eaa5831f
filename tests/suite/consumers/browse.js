// Added to an exported page: makes each move of SCRIPT, and reports what the page shows.
{
  const find = (selector) => document.querySelector(selector);
  const count = (selector) => document.querySelectorAll(selector).length;
  const look = () => {
    const row = find("[aria-current]");
    const [inner, outer] = [row.getBoundingClientRect(), find(".table-panel").getBoundingClientRect()];
    return {
      row: Number(row.cells[0].textContent),
      stack: row.cells[3].textContent,
      isInView: inner.top >= outer.top && inner.bottom <= outer.bottom,
      drawn: count("tbody tr"),
      why: find(".why").textContent,
      source: find(".source mark").textContent,
      printed: find(".printed").textContent,
      environments: count(".diagram .frame:not(.absent)"),
      address: location.hash,
      strays: count("b[x]"),
    };
  };
  const actions = {
    key: (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true })),
    click: (name) => find(`.${name}`).click(),
    slide: (value) => Object.assign(find(".slider"), { value }).dispatchEvent(new Event("input")),
  };
  const views = [look()];
  for (const [action, target] of SCRIPT.map((move) => move.split(" "))) {
    actions[action](target);
    views.push(look());
  }
  const report = Object.assign(document.createElement("script"), { type: "application/json", id: "report" });
  report.textContent = JSON.stringify(views).replaceAll("<", "\\u003c");
  document.body.append(report);
}
