// Holds the core, away from the page's own thread.

import { Core, initSync } from "../../../target/web/bindings/cse.js";
import type { Request, Response } from "./protocol.ts";

const MILLISECONDS_BETWEEN_POSTS = 100;
/** An endless loop can print faster than any page can show. */
const MOST_HELD = 1 << 17;

const decoder = new TextDecoder();
let running: { core: Core; memory: WebAssembly.Memory };
let [held, postedAt] = ["", 0];

const post = (response: Response) => postMessage(response);

function postHeld() {
  if (held) {
    post({ shown: held });
    [held, postedAt] = ["", Date.now()];
  }
}

/** The REPL's output, which the core hands over as it comes. */
function show(bytes: Uint8Array) {
  held += decoder.decode(bytes, { stream: true });
  if (held.length > 2 * MOST_HELD) held = `…${held.slice(-MOST_HELD)}`;
  if (Date.now() - postedAt > MILLISECONDS_BETWEEN_POSTS) postHeld();
}
Object.assign(globalThis, { show });

addEventListener("message", ({ data: request }: MessageEvent<Request>) => {
  try {
    if ("wasm" in request) {
      running = { memory: initSync({ module: request.wasm }).memory, core: new Core() };
      return;
    }
    const answer: string = Reflect.apply(running.core[request.method], running.core, request.parameters);
    postHeld();
    post({ answer, bytesInUse: running.memory.buffer.byteLength });
  } catch (error) {
    postHeld();
    post({ crash: String(error) });
  }
});
