// Puts the page, its scripts and the core into one file. `build` runs this last.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const MOST_BYTES = 3_500_000;
const OUTPUT = "../../target/web/cse.html";

/** @param {string} path */
const text = (path) => readFileSync(path, "utf8");

/**
 * @param {string} entry
 * @param {Record<string, string>} define
 */
function bundled(entry, define) {
  return buildSync({ entryPoints: [entry], define, bundle: true, minify: true, write: false, target: "es2023" }).outputFiles[0].text;
}

const worker = bundled("page/worker.ts", { "import.meta.url": '""' });
const view = ["dom.js", "grid.js", "diagram.js", "pointing.js", "view.js"].map((name) => text(`../render/html/${name}`)).join("");
const script = view + bundled("page/main.ts", { WORKER_SCRIPT: JSON.stringify(worker) });
/** @type {Record<string, string>} */
const parts = {
  style: text("../render/html/view.css") + text("../render/html/diagram.css") + text("page/playground.css"),
  core: gzipSync(readFileSync("../../target/web/bindings/cse_bg.wasm"), { level: 9 }).toString("base64"),
  script,
  // No script may run but this one.
  hash: `'sha256-${createHash("sha256").update(script).digest("base64")}'`,
};
const page = Buffer.from(text("page/index.html").replaceAll(/\{\{(\w+)\}\}/g, (_, name) => parts[name]));

writeFileSync(OUTPUT, page);
console.log(`target/web/cse.html: ${page.length.toLocaleString("en")} bytes`);
if (page.length > MOST_BYTES) throw new Error(`the page is over ${MOST_BYTES.toLocaleString("en")} bytes`);
