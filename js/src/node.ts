// The package under Node, where it loads the core by itself.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type * as api from "kernmatch";
import { load, loadOnDemand } from "./loader";

export { inspect, pair, solve, solveMatrix, verify, verifyPairs } from "./calls";
export { KernmatchError } from "./errors";

loadOnDemand(() => readFileSync(join(__dirname, "kernmatch.wasm")));

export const init: typeof api.init = async (source) => {
  const isPath = typeof source === "string" || source instanceof URL;
  await load(isPath ? readFileSync(source) : source);
};
