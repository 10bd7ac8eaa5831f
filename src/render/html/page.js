// The exported page: it gives the rows that it holds to a view, and keeps the current one in its address.
{
  /** @param {string} id */
  const dataOf = (id) => JSON.parse(part(document, id).textContent);
  /** @type {Row[]} */
  const rows = dataOf("#rows-data");
  /** @type {{heading: Heading, isWorksheet: boolean, hiddenWidths: number[], sources: string[]} & Ending} */
  const trace = dataOf("#trace-data");
  if (trace.environments) {
    trace.environments.narrow = part(document, "#narrow-diagram").innerHTML;
    trace.environments.wide = part(document, "#wide-diagram").innerHTML;
  }
  const setAddress = addressWriter();
  const view = new TraceView(part(document, "#trace"), { onRow: (row) => setAddress(`#row=${row.number}`) });
  const rowInAddress = () => Number(location.hash.match(/\d+/)?.[0] ?? 1);

  if (trace.isWorksheet) {
    document.body.classList.add("worksheet");
    part(document, "h1").after(element("span", "name", "Name:"));
  }
  view.begin({ ...trace.heading, hiddenWidths: trace.hiddenWidths }, rowInAddress());
  view.add(rows, trace.sources);
  view.end(trace);
  part(document, "#theme").onclick = toggleTheme;
  addEventListener("keydown", (event) => view.onKey(event));
  addEventListener("hashchange", () => view.goToNumber(rowInAddress()));
}
