// The public functions. Each is one request to the core.

import type * as api from "kernmatch";
import { KernmatchError, misuse } from "./errors";
import { addGraph, cellsOfFlat } from "./graphs";
import { currentCore } from "./loader";
import { check, type Options, spell, write } from "./options";
import { Answer, Envelope, type Request } from "./protocol";
import { readReading, readResult, type Result } from "./results";
import { addTable } from "./tables";
import { addFile, addPairs, addWeights, wrongType } from "./values";

type AnyGraph = api.Graph<api.Name> | api.DataFile;

export const solve = ((graph: AnyGraph, options: Options = {}) => {
  check(options, "solve");
  return onGraph(new Envelope(), { op: "solve" }, graph, options);
}) as typeof api.solve;

export const pair = ((table: api.Table, options: Options = {}) => {
  check(options, "pair");
  return onTable(new Envelope(), { op: "solve" }, table, options);
}) as typeof api.pair;

export const verify = ((graph: AnyGraph, pairs: api.Pairs, options: Options = {}) => {
  check(options, "verify");
  const envelope = new Envelope();
  return onGraph(envelope, { op: "verify", pairs: addPairs(envelope, pairs, "pairs") }, graph, options);
}) as typeof api.verify;

export const verifyPairs = ((table: api.Table, pairs: api.Pairs, options: Options = {}) => {
  check(options, "verifyPairs");
  const envelope = new Envelope();
  return onTable(envelope, { op: "verify", pairs: addPairs(envelope, pairs, "pairs") }, table, options);
}) as typeof api.verifyPairs;

export const inspect: typeof api.inspect = (file, options = {}) => {
  check(options, "solve");
  const envelope = new Envelope();
  const parts = envelope.seal({ op: "inspect", file: addFile(envelope, file, "file"), options: write(envelope, options, "solve") });
  return readReading(new Answer(currentCore().call(parts, { spell })));
};

export const solveMatrix: typeof api.solveMatrix = (matrix, columns, { maximize, limit, ...others } = {}) => {
  if (Object.keys(others).length > 0 || (limit !== undefined && !Number.isFinite(limit))) {
    throw misuse("solveMatrix takes the options maximize and limit, which is a finite number");
  }
  const [, rows] = cellsOfFlat({ matrix, columns });
  const isTyped = matrix instanceof Float64Array || matrix instanceof Float32Array || matrix instanceof Int32Array;
  const isPlain = isTyped && (maximize === undefined || typeof maximize === "boolean");
  const direct = isPlain && currentCore().assign(matrix instanceof Float64Array ? matrix : new Float64Array(matrix), columns, maximize ?? false, limit ?? NaN);
  if (direct) {
    return direct;
  }
  const envelope = new Envelope();
  const cells = addWeights(envelope, matrix, (i) => `cell ${String(i)}`);
  if (cells.type !== "float64") {
    throw wrongType("matrix", "an array of numbers", matrix);
  }
  const parts = envelope.seal({ op: "matrices", matrices: { shapes: [[rows, columns]], cells: cells.buffer, maximize, limit } });
  const answer = new Answer(currentCore().call(parts, { spell }));
  if (answer.reply.error) {
    throw new KernmatchError(answer.reply.error);
  }
  return answer.integers(1);
};

function onGraph(envelope: Envelope, request: Request, graph: AnyGraph, options: Options): Result {
  const { source, bipartite, names } = addGraph(envelope, graph, options.bipartite ?? false);
  // In the matrix of an assignment problem, a program's 0 is a weight like any other.
  const weighs = (options.objective ?? "size") !== "size" || options.singleCost !== undefined || options.singleCosts !== undefined;
  const isAssignment = source.matrix !== undefined && bipartite && weighs;
  const zeroEdges = options.zeroEdges ?? (isAssignment ? true : undefined);
  const written = write(envelope, { ...options, bipartite, zeroEdges }, request.op === "solve" ? "solve" : "verify");
  return send(envelope, { ...request, ...source, options: written }, options, names);
}

function onTable(envelope: Envelope, request: Request, table: api.Table, options: Options): Result {
  const tables = [addTable(envelope, table, "table"), ...(options.other ? [addTable(envelope, options.other, "other")] : [])];
  return send(envelope, { ...request, tables, options: write(envelope, options, request.op === "solve" ? "pair" : "verifyPairs") }, options);
}

function send(envelope: Envelope, request: Request, options: Options, names?: readonly api.Name[]): Result {
  const parts = envelope.seal({ ...request, want: ["weights", "balance"] });
  const reply = currentCore().call(parts, { spell, onProgress: options.onProgress, timeLimit: options.timeLimit });
  return readResult(new Answer(reply), options.rounds !== undefined, names);
}
