// The package's public interface. The sources in ../src are checked against it.

/**
 * Loads the solver. A browser must wait for this before anything else; Node need not call it.
 *
 * @param source where kernmatch.wasm is, or what it holds; by default it is beside the script
 */
export function init(source?: string | URL | Bytes): Promise<void>;

/** Finds a best matching of a graph. With `rounds`, finds several in which no pair recurs. */
export function solve(graph: DataFile, options: SolveOptions<string> & InRounds): Schedule<string>;
export function solve(graph: DataFile, options?: SolveOptions<string>): Matching<string>;
export function solve<V extends Name = number>(graph: Graph<V>, options: SolveOptions<NoInfer<V>> & InRounds): Schedule<V>;
export function solve<V extends Name = number>(graph: Graph<V>, options?: SolveOptions<NoInfer<V>>): Matching<V>;

/** Pairs the rows of a table: as many as possible, with the least total distance. */
export function pair(table: Table, options: PairOptions & InRounds): Schedule<string, RowRound> & Measure;
export function pair(table: Table, options?: PairOptions): Pairing;

/**
 * Checks that some pairs are a matching of a graph, and with a certificate that it is optimal.
 * It runs no solver, and throws an error of the kind "rejected" if they are not.
 */
export function verify(graph: DataFile, pairs: Pairs, options?: VerifyOptions<string>): Matching<string>;
export function verify<V extends Name = number>(graph: Graph<V>, pairs: Pairs, options?: VerifyOptions<NoInfer<V>>): Matching<V>;

/** Is `verify` for the tables that `pair` takes. */
export function verifyPairs(table: Table, pairs: Pairs, options?: VerifyPairsOptions): Pairing;

/** What a vertex is called. */
export type Name = string | number | bigint;

/** A number counts as the decimal that it prints as. A bigint or a string such as "0.25" is exact at any length. */
export type Weight = number | bigint | string;

export type Bytes = Uint8Array | ArrayBuffer;

/** The content of a file. Its name stands for it in errors, and hints at its format. */
export type DataFile = Bytes | { readonly name?: string; readonly data: Bytes | string };

export type Edge<V extends Name> = readonly [V, V] | readonly [V, V, Weight];

export type Graph<V extends Name> = Iterable<Edge<V>> | Edges<V> | NumberedEdges | Matrix<V> | FlatMatrix<V>;

export interface Edges<V extends Name> {
  readonly edges: Iterable<Edge<V>>;
  /** Vertices that may have no edge. With `bipartite`, those of the left side. */
  readonly vertices?: Iterable<V>;
}

/** The fastest form, for vertices that count from 0. */
export interface NumberedEdges {
  readonly vertices: number;
  /** Two vertices for each edge. */
  readonly ends: Int32Array;
  readonly weights?: ArrayLike<Weight>;
}

/** A square matrix pairs its rows among themselves, unless there are `columnNames` or `bipartite` is set. */
export interface Matrix<V extends Name> {
  /** Row by row. null, undefined and NaN forbid a pair. */
  readonly matrix: readonly ArrayLike<Weight | null | undefined>[];
  /** Of the rows. Names default to the numbers from 0. */
  readonly names?: readonly V[];
  readonly columnNames?: readonly V[];
}

/** A matrix whose cells lie row by row in one array. A Float64Array is the fastest. */
export interface FlatMatrix<V extends Name> extends Omit<Matrix<V>, "matrix"> {
  readonly matrix: ArrayLike<number> | ArrayLike<bigint>;
  readonly columns: number;
}

export type Cell = string | number | bigint | boolean | null | undefined;

/** A file, or rows. A row is an object whose values are cells, or an array of them, whose columns count from 1. */
export type Table = DataFile | readonly object[];

/** A column's header, or its number from 1. */
export type Column = string | number;

/** Pairs of names, or a file of them. */
export type Pairs = DataFile | Iterable<readonly [Name, Name, ...Weight[]]>;

/** A value for some vertices. Where two sides have a name in common, each name starts with "left:" or "right:". */
export type ByName<V extends Name, T> = ReadonlyMap<V | string, T> | Readonly<Record<string, T>>;

// The options are generated from internal/job/options.go, from here on.

export type Objective = "size" | "weight" | "size-then-weight" | "size-then-cost";
export type Metric = "euclidean" | "squared" | "manhattan" | "standardized" | "mahalanobis" | "haversine";
export type Format = "edgelist" | "csv" | "tsv" | "matrix" | "konect" | "mtx" | "metis" | "dimacs" | "pajek" | "graphml" | "gml" | "dot" | "json" | "xlsx";

/** How to read any file. What is left out is worked out from the file. */
export interface FileOptions {
  /** The file's format. */
  format?: Format;
  /** Whether the first row is a header. */
  header?: boolean;
  /** The line of the header; all above it is skipped. */
  headerRow?: number;
  /** Whether 1,234 is a fraction and 1.234 a whole number. */
  decimalComma?: boolean;
  /** The text's encoding, such as windows-1251. */
  encoding?: string;
  /** The sheet of a workbook, by name or number (default the first). */
  sheet?: Column;
}

/** How to read edges. */
export interface GraphOptions extends FileOptions {
  /** The column of an edge's first end, by name or number. */
  source?: Column;
  /** The column of an edge's second end. */
  target?: Column;
  /** The column, or edge attribute, of the weight. */
  weight?: Column;
  /** The two ends of an edge, or rows and columns, are separate sets of names. */
  bipartite?: boolean;
  /** Keep an edge only if both directions are listed. */
  mutual?: boolean;
  /** The weight of an edge that is listed more than once (default best). */
  combine?: "best" | "worst" | "sum" | "mean";
  /** Whether a 0 in a matrix is an edge. */
  zeroEdges?: boolean;
}

/** Which rows may be paired, and how far apart they are. */
export interface TableOptions extends FileOptions {
  /** A second table, which is the right side. */
  other?: Table;
  /** The column of the rows' names, or two as in First,Last (default a first column of names). */
  id?: Column;
  /** The columns that the distance is measured on (default those with measurements). */
  columns?: readonly Column[];
  /** The distance (default euclidean). */
  metric?: Metric;
  /** Pair only across the two values of this column. */
  between?: Column;
  /** Partners agree in each of these columns. */
  same?: readonly Column[];
  /** Partners differ in each of these columns. */
  different?: readonly Column[];
  /** Partners are at most this far apart. */
  maxDistance?: number;
  /** Partners differ by at most so much in a column. */
  calipers?: Readonly<Record<string, number>>;
}

/** What is asked of a matching. A certificate holds for the same problem only. */
export interface Problem<V extends Name> {
  /** Make none of these pairs. */
  avoid?: Pairs | readonly Pairs[];
  /** What is best (default size, and for tables size-then-cost). */
  objective?: Objective;
  /** Demand that every vertex be matched, and every capacity filled. */
  perfect?: boolean;
  /** Exactly so many pairs, the best such. */
  pairs?: number;
  /** Each single vertex costs this much, and the least total wins. */
  singleCost?: Weight;
  /** The same for some vertices, by name. */
  singleCosts?: ByName<V, Weight>;
  /** A vertex may have so many partners; with two sides, each may have its own number. */
  capacity?: number | readonly [left: number, right: number];
  /** The capacities of some vertices, by name. */
  capacities?: ByName<V, number> | DataFile;
}

/** What any call takes. A picture is only of a graph with at most 500 vertices and 3,000 edges. */
export interface Control {
  /** Is called now and then. If it throws, the call ends with that error. */
  onProgress?: (progress: Progress) => void;
  /** Write the pairs; the command writes .csv, .json, or else tab-separated text. */
  csv?: boolean;
  /** Draw the pairs, or the balance of the columns, as SVG. */
  picture?: boolean;
  /** Stop after this time, with the best matching so far: in seconds, or for the command like 30s or 5m. */
  timeLimit?: number;
}

/** With this the result is a `Schedule`. */
export interface InRounds {
  /** Make so many matchings, in which no pair is repeated. */
  rounds: number;
}

/** What `solve` and `pair` take. */
export interface Search {
  /** Only ask whether so many pairs, or that much weight, can be reached. */
  atLeast?: Weight;
  /** Whoever is left over joins the pair that suits best. */
  trio?: boolean;
  /** Pick among equally good answers by this number. */
  seed?: number | bigint;
  /** Write a proof of optimality. */
  certificate?: boolean;
}

/** What `verify` and `verifyPairs` take. */
export interface Proof {
  /** The proof that solve or pair wrote; without one, optimality is not checked. */
  certificate?: string | DataFile;
}

/** All options of `solve`. */
export interface SolveOptions<V extends Name> extends GraphOptions, Problem<V>, Search, Control {
  /** The search (default the fastest exact one). */
  algorithm?: "auto" | "edmonds" | "primal-dual" | "greedy" | "path-growing" | "karp-sipser";
  /** The rules (default the fastest). */
  reduction?: "auto" | "none" | "strong" | "method1" | "method2" | "method3" | "crown" | "bounded" | "exhaustive";
}

/** All options of `pair`. */
export interface PairOptions extends TableOptions, Problem<Name>, Search, Control {
  /** Write the table with each row's partner, pair and distance. */
  annotate?: boolean;
}

// The generated options end here.

export interface VerifyOptions<V extends Name> extends GraphOptions, Problem<V>, Proof, Control {}

export interface VerifyPairsOptions extends TableOptions, Problem<Name>, Proof, Control {}

export interface Progress {
  phase: "read" | "reduce" | "search" | "lift" | "certify";
  /** Found so far, as far as that is known. */
  pairs: number;
  /** While reading, the bytes so far and all of them. */
  done: number;
  total: number;
}

/** One matching. */
export interface Round<V extends Name> {
  /** With two sides, the left one comes first in each. */
  pairs: [V, V][];
  /** The vertices without a partner. */
  singles: V[];
  /** The same by side, if there are two. */
  singlesBySide?: [left: V[], right: V[]];
  /** Each is one of the pairs, and then the single who joins it. */
  trios?: [V, V, V][];
  /** The number of pairs. */
  size: number;
  /** The total, as the nearest number. Under "size" each pair weighs 1. */
  weight: number;
  /** The total with all its digits. `BigInt` takes it if it is whole. */
  exactWeight: string;
  /** The weight with the single costs, if there are any. */
  total?: number;
  /** Of each pair. */
  weights: number[];
  exactWeights: string[];
  /** It is proven that no matching is better. */
  optimal: boolean;
}

export interface RowRound extends Round<string> {
  /** The `pairs` as places in their tables, from 0. */
  rows: [number, number][];
}

/** How a file is read. The manual's page on reading lists the roles and the codes. */
export interface Reading {
  kind: "edges" | "matrix" | "people" | "choices" | "places";
  /** From 1, or 0 if there is no header. */
  headerLine: number;
  columns: { title: string; role: string }[];
  /** Other kinds that it may well be. */
  rivals: Reading["kind"][];
  /** Those of a workbook. */
  sheets: string[];
  notices: string[];
  noticeCodes?: string[];
}

export interface MatrixOptions {
  /** The greatest total is best. */
  maximize?: boolean;
  /** With a limit any number of pairs will do, and each gains by how much its cell is better than that. */
  limit?: number;
}

/**
 * Assigns the rows of a flat matrix to its columns, with the most pairs and then the least total. It has less to do in
 * a call than `solve`, and returns the column of each row, or -1. The worse infinity forbids a pair, and NaN is an error.
 */
export function solveMatrix(matrix: ArrayLike<number>, columns: number, options?: MatrixOptions): Int32Array;

/** Tells what a file most likely holds, and what each column is for. Nothing is solved. */
export function inspect(file: DataFile, options?: FileOptions): Reading;

/** What every result has. */
export interface Report {
  objective: Objective;
  vertices: number;
  /** Without loops and repeats. For a table or a matrix, forbidden pairs may count too. */
  edges: number;
  /** What was assumed about the input. Show these to your users. */
  notices: string[];
  /** What each notice is about, if there is any. The codes never change. */
  noticeCodes?: string[];
  /** How many pairs to avoid were understood, if any were given. */
  avoided?: number;
  /** The time limit ended the search. */
  stopped: boolean;
  csv?: string;
  picture?: string;
}

export interface Matching<V extends Name> extends Round<V>, Report {
  certificate?: string;
  /** To `atLeast`. */
  answer?: boolean;
}

export interface Schedule<V extends Name, R extends Round<V> = Round<V>> extends Report {
  rounds: R[];
}

/** How the rows of a table were compared. */
export interface Measure {
  metric: string;
  columns: string[];
  /** What the two sides are, if there are two. */
  sides?: string[];
  /** How alike partners are in each column, in standard deviations, before and after matching. */
  balance?: { column: string; before: number; after: number }[];
  /** What `annotate` asked for. */
  annotated?: string;
}

export interface Pairing extends Matching<string>, RowRound, Measure {}

/** Why no matching covers every vertex: each odd part needs a partner in the barrier, and there are `single` too few. */
export interface Obstruction {
  single: number;
  barrier: Name[];
  oddParts: Name[][];
  /** With capacities, the vertices that are short of partners. */
  needy: Name[];
}

export type ErrorKind =
  | "usage" // the options, or data in memory, make no sense
  | "file" // a file or table has a fault
  | "infeasible" // no matching meets the demands
  | "rejected" // the pairs or the certificate are wrong
  | "stopped" // time ran out before there was a matching
  | "internal"; // memory ran out, or kernmatch has a fault

/** Every fault but an argument of the wrong type, which is a TypeError. */
export class KernmatchError extends Error {
  readonly kind: ErrorKind;
  readonly file?: string;
  /** From 1. */
  readonly line?: number;
  /** The message without file and line. */
  readonly reason: string;
  /** How many pairs there can be, if more were asked for. */
  readonly most?: number;
  readonly obstruction?: Obstruction;
  /** The rounds that were made before the pairs ran out. */
  readonly rounds?: Round<Name>[];
}
