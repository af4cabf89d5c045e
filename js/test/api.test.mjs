import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { KernmatchError, pair, solve, solveMatrix, verify, verifyPairs } from "kernmatch";
import { randomGraph, seeded } from "./graphs.mjs";

const path = [["a", "b", 2], ["b", "c", 5], ["c", "d", 2.5]];
const people = [
  { name: "A", age: 20, team: "x" }, { name: "B", age: 41, team: "y" },
  { name: "C", age: 22, team: "x" }, { name: "D", age: 40, team: "y" },
];

/** Yields the size and the weight of every matching. */
function* matchings(edges, used = []) {
  yield [0, 0];
  for (const [i, [u, v, w]] of edges.entries()) {
    if (!used.includes(u) && !used.includes(v)) {
      for (const [size, weight] of matchings(edges.slice(i + 1), [...used, u, v])) {
        yield [size + 1, weight + w];
      }
    }
  }
}

test("every objective agrees with brute force, and its certificate holds", () => {
  const scores = {
    size: (size) => size,
    weight: (_, weight) => weight,
    "size-then-weight": (size, weight) => 1000 * size + weight,
    "size-then-cost": (size, weight) => 1000 * size - weight,
  };
  for (let seed = 0; seed < 25; seed++) {
    const edges = randomGraph(7, 10, seed, (x) => Math.floor(20 * x) - 5);
    for (const [objective, score] of Object.entries(scores)) {
      const m = solve(edges, { objective, certificate: true });
      assert.equal(score(m.size, m.weight), Math.max(...Array.from(matchings(edges), (found) => score(...found))));
      assert.ok(verify(edges, m.pairs, { certificate: m.certificate }).optimal);
    }
  }
});

test("a result has the caller's own names", () => {
  assert.deepEqual(solve({ edges: new Set([[10, 2n, 0.1], [2n, "x", 0.05], ["x", "y", 0.2]]), vertices: ["alone"] }, { objective: "weight" }), {
    pairs: [[10, 2n], ["x", "y"]], singles: ["alone"], size: 2, weight: 0.3, exactWeight: "0.3", weights: [0.1, 0.2], exactWeights: ["0.1", "0.2"],
    optimal: true, objective: "weight", vertices: 5, edges: 3, notices: [], stopped: false,
  });
  assert.deepEqual(solve([]).pairs, []);
});

test("a flat matrix", () => {
  for (const kind of [Float64Array, Float32Array, Int32Array, Array]) {
    const m = solve({ matrix: kind.of(4, 0, 3, 2, 1, 5), columns: 3 }, { objective: "size-then-cost" });
    assert.deepEqual([m.pairs, m.weight], [[[0, 1], [1, 0]], 2]);
  }
  assert.throws(() => solve({ matrix: new Float64Array(5), columns: 3 }), /5 cells do not fill rows of 3 columns/);
  assert.throws(() => solve({ matrix: new Float64Array(4) }), /the number of its columns/);
});

test("solveMatrix", () => {
  const cells = Float32Array.of(4, 0, 3, 1, 2, Infinity);
  assert.deepEqual([...solveMatrix(cells, 2)], [1, -1, 0]);
  assert.deepEqual([...solveMatrix(cells, 2, { limit: 0.5 })], [1, -1, -1]);
  assert.deepEqual([...solveMatrix([1, 2, 3, 9], 2, { maximize: true })], [0, 1]);
  assert.deepEqual([...solveMatrix([], 0)], []);
  assert.throws(() => solveMatrix([NaN], 1), KernmatchError);
  assert.throws(() => solveMatrix([1], 1, { maximise: true }), KernmatchError);
  assert.throws(() => solveMatrix(["1"], 1), TypeError);
});

test("solveMatrix outlives collections and growing memory", () => {
  const random = seeded(7);
  for (let call = 0; call < 300; call++) {
    const n = call % 100 === 99 ? 600 : 40;
    // Two rows that only one column may take send the matrix to the general search, which allocates.
    const cells = Float64Array.from({ length: n * n }, (_, k) => (call % 2 === 0 && k < 2 * n && k % n > 0 ? Infinity : random()));
    assert.deepEqual(solveMatrix(cells, n), solveMatrix([...cells], n));
  }
});

test("long weights are exact", () => {
  const big = 2n ** 300n;
  const m = solve([[0, 1, big], [1, 2, 2n * big + 1n], [2, 3, big]], { objective: "weight" });
  assert.equal(BigInt(m.exactWeight), 2n * big + 1n);
  assert.equal(solve([[0, 1, "0.10000000000000000001"], [2, 3, 1e21]], { objective: "weight" }).exactWeight, "1000000000000000000000.10000000000000000001");
  const weights = BigInt64Array.of(0n, 2n ** 62n, 2n ** 62n + 1n).subarray(1);
  assert.deepEqual(solve({ vertices: 4, ends: Int32Array.of(0, 1, 1, 2), weights }, { objective: "weight" }).pairs, [[1, 2]]);
});

test("two sides may share names", () => {
  const m = solve([[1, 1, 5], [2, 1, 9], [2, 2, 1], [3, 1, 1]], { objective: "weight", bipartite: true });
  assert.deepEqual([m.pairs, m.singlesBySide], [[[2, 1]], [[1, 3], [2]]]);
});

test("matrices", () => {
  const objective = "size-then-cost";
  const square = solve({ matrix: [[0, 3, null], [3, 0, 2n], [null, 2n, 0]], names: ["p", "q", "r"] }, { objective });
  assert.deepEqual([square.pairs, square.singles], [[["q", "r"]], ["p"]]);
  assert.deepEqual(solve({ matrix: [[4, 1, 3], Float64Array.of(2, Infinity, 5)] }, { objective }).pairs, [[0, 1], [1, 0]]);
  assert.deepEqual(solve({ matrix: [[0, 1], [1, 0]], columnNames: ["x", "y"] }, { objective }).pairs, [[0, "x"], [1, "y"]]);
  assert.deepEqual(solve({ matrix: [[0, 1], [1, 0]], columnNames: ["x", "y"] }).pairs, [[0, "y"], [1, "x"]]);
});

test("files are bytes of any realm, or text", () => {
  const text = "from;to;score\na;b;1,5\n";
  const foreign = runInNewContext("Uint8Array.from(bytes)", { bytes: Buffer.from(text) });
  for (const file of [gzipSync(text), new TextEncoder().encode(text).buffer, foreign, { name: "x.csv", data: text }]) {
    assert.equal(solve(file, { objective: "weight", csv: true }).csv, "source,target,weight\na,b,1.5\n");
  }
  assert.match(solve({ data: "a,b,1\nb,a,2\n" }, { objective: "weight" }).notices.join(), /options\.combine/);
});

test("rows of a table", () => {
  const m = pair(people, { certificate: true, annotate: true, picture: true });
  assert.deepEqual([m.pairs, m.rows, m.weight, m.columns], [[["A", "C"], ["B", "D"]], [[0, 2], [1, 3]], 3, ["age"]]);
  assert.match(m.annotated, /^name,age,team,partner,pair,distance\nA,20,x,C,1,2\n/);
  assert.match(m.picture, /^<svg/);
  assert.ok(verifyPairs(people, m.pairs, { certificate: m.certificate }).optimal);
  assert.equal(pair(people, { different: ["team"], calipers: { age: 18 } }).weight, 18);
  const across = pair([[0, 0], [9, 9]], { other: [[9, 8], [5, 5], [0, 2]], metric: "manhattan" });
  assert.deepEqual([across.rows, across.weight, across.singlesBySide], [[[0, 2], [1, 0]], 3, [[], ["2"]]]);
});

test("errors have a kind, a place and a reason", () => {
  assert.throws(() => solve({ name: "x.csv", data: "source,target,weight\na,b,1\nc,d,heavy\n" }, { objective: "weight" }), (error) => {
    assert.ok(error instanceof KernmatchError);
    assert.deepEqual([error.name, error.kind, error.file, error.line], ["KernmatchError", "file", "x.csv", 3]);
    return error.message.endsWith(error.reason) && error.reason.includes("heavy");
  });
  assert.throws(() => pair([...people, { name: "E", team: "x" }]), { kind: "file", line: 5, reason: /"age".*missing/ });
  assert.throws(() => solve([["hub", 1], ["hub", 2], ["hub", 3]], { perfect: true }), {
    kind: "infeasible", obstruction: { single: 2, barrier: ["hub"], oddParts: [[1], [2], [3]], needy: [] },
  });
  const { certificate } = solve(path, { objective: "weight", certificate: true });
  assert.throws(() => verify(path, [["a", "b"], ["c", "d"]], { certificate }), { kind: "rejected" });
  assert.throws(() => verify(path, [["a", "b"], ["b", "c"]]), { kind: "rejected", line: 2 });
  assert.throws(() => solve(path, { objective: "most" }), { kind: "usage", message: /size-then-cost/ });
  assert.throws(() => solve([[1, "1"]]), { kind: "usage" });
  assert.throws(() => solve({ matrix: [[1, 2], [3]] }), { kind: "usage", message: /row 1/ });
});

test("what would be misread is a TypeError", () => {
  for (const call of [
    () => solve("graph.csv"), () => solve(null), () => solve([["a"]]), () => solve(["ab"]), () => solve([[{}, "b"]]),
    () => solve([["a", "b", 1], ["c", "d"]]), () => solve([["a", "b", "1 2"], ["c", "d", ""]]), () => solve({ vertices: 2, ends: [0, 1] }),
    () => solve(path, { objectiv: "weight" }), () => solve(path, { perfect: "no" }), () => solve(path, { same: ["team"] }), () => solve(path, true),
    () => pair(people, { maxDistance: NaN }), () => pair(people, { same: "team" }), () => pair(people, people), () => pair(["A", "B"]),
    () => pair(people, { calipers: new Map([["age", 1]]) }), () => verify(path, "a b"), () => solve(path, { avoid: ["a", "b"] }),
  ]) {
    assert.throws(call, { name: "TypeError", message: /must be|has no option/ }, String(call));
  }
});

test("conditions, with their certificates", () => {
  const objective = "size-then-cost";
  for (const [conditions, want] of [
    [{ objective, pairs: 1 }, "ab"],
    [{ singleCost: 1.1 }, "ab"],
    [{ singleCost: 0, singleCosts: { d: 3n } }, "cd"],
    [{ objective, capacity: 2 }, "ab bc cd"],
    [{ objective: "weight", capacities: new Map([["b", 2]]) }, "ab bc"],
    [{ objective, capacities: { data: "a,0\n" } }, "cd"],
    [{ objective: "weight", avoid: new Set([["c", "b"]]) }, "ab cd"],
    [{ objective: "weight", avoid: [{ data: "b,c\n" }, Buffer.from("a b\n")] }, "cd"],
  ]) {
    const m = solve(path, { ...conditions, certificate: true });
    assert.equal(m.pairs.map((ends) => ends.join("")).join(" "), want);
    assert.ok(verify(path, m.pairs, { ...conditions, certificate: m.certificate }).optimal);
  }
  assert.equal(solve({ matrix: [[1, 2, 3]] }, { objective, capacity: [2, 1] }).weight, 3);
  assert.deepEqual(solve([[1, 2], [2, 3]], { avoid: [[2, 1]] }).pairs, [[2, 3]]);
  assert.match(solve(path, { avoid: [["a", "gone"]] }).notices.join(), /gone/);
  assert.throws(() => solve(path, { pairs: 3 }), { kind: "infeasible", most: 2 });
});

test("rounds, trios and seeds", () => {
  const { rounds, csv } = pair(people, { rounds: 3, csv: true });
  assert.equal(new Set(rounds.flatMap((round) => round.pairs.map(String))).size, 6);
  assert.match(csv, /^round,source,target,weight\n1,A,C,2\n/);
  assert.throws(() => pair(people, { rounds: 4 }), { kind: "infeasible", rounds });
  assert.deepEqual(pair(people.slice(0, 3), { trio: true }).trios, [["A", "C", "B"]]);
  const drawn = (seed) => String(pair(people, { columns: [], seed }).pairs);
  assert.equal(drawn(5), drawn(5n));
  assert.equal(new Set(Array.from({ length: 30 }, (_, seed) => drawn(seed + 1))).size, 3);
});

test("a target is answered", () => {
  assert.deepEqual([5, "5.01"].map((atLeast) => solve(path, { objective: "weight", atLeast }).answer), [true, false]);
});

test("a solve can be stopped, and the next one works", () => {
  const random = seeded(1);
  const points = Array.from({ length: 3000 }, () => [random(), random()]);
  const enough = new Error("enough");
  const onProgress = () => {
    throw enough;
  };
  assert.throws(() => pair(points, { onProgress }), (error) => error === enough);
  const wait = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
  const late = solve(path, { objective: "weight", timeLimit: 0.25, onProgress: ({ phase }) => phase === "search" && wait() });
  assert.deepEqual([late.stopped, late.optimal], [true, false]);
  assert.throws(() => pair(points, { timeLimit: 1e-9 }), { kind: "stopped" });
  assert.equal(pair(people, { onProgress: () => solve(path) }).weight, 3);
});

test("the program's globals stay as they were", () => {
  solve(path);
  assert.deepEqual(["Go", "fs", "path", "call"].filter((name) => name in globalThis), []);
});
