// Races solveMatrix on a flat matrix against the npm package munkres: node bench/assignment.mjs
// Each time is the best of as many calls as fit into half a second.

import { createRequire } from "node:module";
import { munkres } from "munkres";
import { seeded } from "../test/graphs.mjs";

const { solveMatrix } = createRequire(import.meta.url)("kernmatch");
const random = seeded(1);

const kinds = {
  uniform: () => random(),
  "1 to 5": () => Math.ceil(5 * random()),
  "1 to 1,000": () => Math.ceil(1000 * random()),
  plane: ([x, y], [a, b]) => Math.hypot(x - a, y - b),
};

function best(work) {
  let least = Infinity;
  for (let start = performance.now(), end = start + 500; start < end; start = performance.now()) {
    work();
    least = Math.min(least, performance.now() - start);
  }
  return least;
}

for (const [kind, cell] of Object.entries(kinds)) {
  const times = [100, 300, 1000].map((n) => {
    const [left, right] = [0, 1].map(() => Array.from({ length: n }, () => [random(), random()]));
    const rows = left.map((u) => right.map((v) => cell(u, v)));
    const matrix = Float64Array.from(rows.flat());
    const ours = () => solveMatrix(matrix, n);
    const total = munkres(rows).reduce((sum, [i, j]) => sum + rows[i][j], 0);
    if (Math.abs(ours().reduce((sum, j, i) => sum + rows[i][j], 0) - total) > 1e-9 * total) {
      throw new Error(`${kind}, ${n} rows: the totals differ`);
    }
    return `${best(ours).toPrecision(3)} / ${best(() => munkres(rows)).toPrecision(3)}`;
  });
  console.log(`| ${kind} | ${times.join(" | ")} |`);
}
