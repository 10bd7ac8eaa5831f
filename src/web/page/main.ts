// Unpacks the core, starts the playground, and listens for what concerns the whole page.

import { Engine, Engines } from "./engine.ts";
import { Playground, announce } from "./playground.ts";
import { store, stored } from "./storage.ts";

/** `bundle.js` puts the worker's script here. */
declare const WORKER_SCRIPT: string;

function unpackedCore(): Promise<ArrayBuffer> {
  const text = atob(part(document, "#core").textContent);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

function listen(playground: Playground) {
  const { engines } = playground;
  const stop = part(document, "#stop");
  engines.onChange = () => (stop.ariaDisabled = String(engines.busy.size === 0));
  stop.addEventListener("click", () => engines.stop());
  part(document, "#theme").addEventListener("click", () => {
    toggleTheme();
    store("theme", document.documentElement.style.colorScheme);
  });
  part(document, "#share").addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(location.href);
      announce("The link is copied.");
    } catch {
      announce("Copy the link from the address bar.");
    }
  });
  addEventListener("keydown", (event) => {
    const takesKeys = event.target instanceof Element && event.target.closest("#editor, #settings, select, [role=tab]");
    if (event.key === "Escape") engines.stop();
    else if (!takesKeys) playground.onKey(event);
  });
  addEventListener("hashchange", () => playground.followAddress());
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    // The editor has taken a file that was dropped on it.
    if (event.defaultPrevented || !event.dataTransfer?.files.length) return;
    event.preventDefault();
    playground.takeFiles([...event.dataTransfer.files]);
  });
}

async function start() {
  document.documentElement.style.colorScheme = stored("theme");
  const engines = new Engines(await unpackedCore(), WORKER_SCRIPT);
  const engine = new Engine(engines);
  const catalog = await engine.call("catalog");
  engines.tooDeep = catalog.tooDeep;
  const playground = new Playground(catalog, engines, engine);
  listen(playground);
  document.body.classList.remove("is-loading");
  playground.followAddress();
}

start().catch((error) => {
  document.body.classList.add("is-loading");
  part(document, "#loading").textContent = `The playground could not start. It needs a browser of 2024 or later. (${error})`;
});
