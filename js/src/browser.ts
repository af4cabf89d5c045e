// The package in a browser or a worker. Bundlers know this form of URL, and copy the file.

import type * as api from "kernmatch";
import { load } from "./loader";

export { inspect, pair, solve, solveMatrix, verify, verifyPairs } from "./calls";
export { KernmatchError } from "./errors";

export const init: typeof api.init = (source) => load(source ?? new URL("./kernmatch.wasm", import.meta.url));
