// Puts each form of graph into a request.

import type { DataFile, Edge, Edges, FlatMatrix, Graph, Matrix, Name, NumberedEdges } from "kernmatch";
import { misuse } from "./errors";
import type { Envelope, Source } from "./protocol";
import { addFile, addWeights, fileHint, type Given, hasTag, isFile, isIterable, isList, isName, nameText, wrongType } from "./values";

export interface Packed {
  source: Source;
  bipartite: boolean;
  /** What the caller calls each vertex. Without them, the reply's names or else the numbers serve. */
  names?: readonly Name[];
}

export function addGraph(envelope: Envelope, graph: Graph<Name> | DataFile, bipartite: boolean): Packed {
  if (isFile(graph)) {
    return { source: { file: addFile(envelope, graph, "graph") }, bipartite };
  }
  if (isIterable(graph)) {
    return addEdges(envelope, { edges: graph as Iterable<Edge<Name>> }, bipartite, true);
  }
  if (graph === Object(graph)) {
    if ("matrix" in graph) {
      return addMatrix(envelope, graph, bipartite);
    }
    if ("ends" in graph) {
      return addNumbered(envelope, graph, bipartite);
    }
    if ("edges" in graph && isIterable(graph.edges)) {
      return addEdges(envelope, graph, bipartite);
    }
  }
  throw wrongType("a graph", `a list of edges, { edges }, { matrix }, { vertices, ends } or ${fileHint}`, graph);
}

const edgeWeight = (i: number): string => `the weight of edge ${String(i)}`;

/** Numbers the names of one side in the order in which they come. */
class Side {
  readonly names: Name[] = [];
  readonly #numbers = new Map<Given, number>();

  number(name: Given): number {
    let v = this.#numbers.get(name);
    if (v === undefined) {
      if (!isName(name)) {
        throw wrongType("a vertex", "a string or a number", name);
      }
      v = this.names.push(name) - 1;
      this.#numbers.set(name, v);
    }
    return v;
  }
}

function addEdges(envelope: Envelope, graph: Edges<Name>, bipartite: boolean, listed = false): Packed {
  const left = new Side();
  const right = bipartite ? new Side() : left;
  if (graph.vertices !== undefined && !isIterable(graph.vertices)) {
    throw wrongType("vertices", "a list of names", graph.vertices);
  }
  for (const name of graph.vertices ?? []) {
    left.number(name);
  }
  const ends: number[] = [];
  const weights: Given[] = [];
  let weighted = false;
  for (const edge of graph.edges) {
    if (!isList(edge) || edge.length < 2 || edge.length > 3) {
      throw wrongType(`edge ${String(weights.length)}`, "[u, v] or [u, v, weight]; pass the rows of a matrix as { matrix }, and records as { data: JSON.stringify(records) }", edge);
    }
    ends.push(left.number(edge[0]), right.number(edge[1]));
    weights.push(edge[2]);
    weighted ||= edge.length > 2;
  }
  const names = bipartite ? left.names.concat(right.names) : left.names;
  const shift = bipartite ? left.names.length : 0;
  const edges = {
    vertices: names.length,
    left: bipartite ? shift : undefined,
    ends: envelope.add(new Int32Array(ends).map((v, i) => v + (i % 2) * shift)),
    weights: weighted ? addWeights(envelope, weights, edgeWeight) : undefined,
    square: listed && ends.length === 6 && weights.every((weight) => weight !== undefined) && names.every((name) => typeof name === "number"),
    names: distinctTexts(left.names),
    right_names: bipartite ? distinctTexts(right.names) : undefined,
  };
  return { source: { edges }, bipartite, names };
}

function distinctTexts(names: readonly Name[]): string[] {
  const texts = names.map(nameText);
  const seen = new Set<string>();
  for (const text of texts) {
    if (seen.has(text)) {
      throw misuse(`two vertices are called ${text}; a number and a string are different vertices, but must not look the same`);
    }
    seen.add(text);
  }
  return texts;
}

function addNumbered(envelope: Envelope, { vertices, ends, weights }: NumberedEdges, bipartite: boolean): Packed {
  if (!hasTag(ends, "Int32Array")) {
    throw wrongType("ends", "an Int32Array", ends);
  }
  if (!Number.isSafeInteger(vertices)) {
    throw wrongType("vertices", "their number", vertices);
  }
  if (bipartite) {
    throw misuse("numbered edges need no option bipartite, as each vertex has a number of its own");
  }
  return { source: { edges: { vertices, ends: envelope.add(ends), weights: weights && addWeights(envelope, weights, edgeWeight) } }, bipartite };
}

function addMatrix(envelope: Envelope, graph: Matrix<Name> | FlatMatrix<Name>, demanded: boolean): Packed {
  const { names, columnNames } = graph;
  const [flat, rows, columns] = "columns" in graph && !isList(graph.matrix[0]) ? cellsOfFlat(graph) : cellsOfRows(graph.matrix as Matrix<Name>["matrix"]);
  const bipartite = demanded || rows !== columns || columnNames !== undefined;
  const cells = addWeights(envelope, flat, (i) => `cell (${String(Math.floor(i / columns))}, ${String(i % columns)})`);
  const upTo = (length: number): number[] => Array.from({ length }, (_, v) => v);
  return {
    source: { matrix: { rows, columns, cells, names: names && distinctTexts(names), right_names: columnNames && distinctTexts(columnNames) } },
    bipartite,
    names: [...(names ?? upTo(rows)), ...(bipartite ? (columnNames ?? upTo(columns)) : [])],
  };
}

type Cells = [cells: ArrayLike<Given>, rows: number, columns: number];

export function cellsOfFlat({ matrix, columns }: FlatMatrix<Name>): Cells {
  if (!isList(matrix)) {
    throw wrongType("matrix", "a typed array", matrix);
  }
  const rows = matrix.length === 0 ? 0 : matrix.length / columns;
  if (!Number.isSafeInteger(columns) || columns < 0 || !Number.isSafeInteger(rows)) {
    throw misuse(`${String(matrix.length)} cells do not fill rows of ${String(columns)} columns`);
  }
  return [matrix, rows, columns];
}

function cellsOfRows(matrix: Matrix<Name>["matrix"]): Cells {
  if (!isList(matrix) || !matrix.every(isList)) {
    throw wrongType("matrix", "an array of rows, or a typed array beside the number of its columns", matrix);
  }
  const columns = matrix[0]?.length ?? 0;
  const ragged = matrix.findIndex((row) => row.length !== columns);
  if (ragged >= 0) {
    throw misuse(`row ${String(ragged)} of the matrix has ${String(matrix[ragged]?.length)} cells, but row 0 has ${String(columns)}`);
  }
  return [flatten(matrix, columns), matrix.length, columns];
}

function flatten(matrix: Matrix<Name>["matrix"], columns: number): ArrayLike<Given> {
  const floats = new Float64Array(matrix.length * columns);
  for (const [i, row] of matrix.entries()) {
    for (let k = 0; k < columns; k++) {
      const cell = row[k] ?? NaN;
      if (typeof cell !== "number") {
        return matrix.flatMap((cells) => Array.from(cells, (given) => given ?? NaN));
      }
      floats[i * columns + k] = cell;
    }
  }
  return floats;
}
