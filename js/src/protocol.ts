// The messages of the Go package internal/call, which documents them.

import type { ErrorKind, Measure, Objective, Reading } from "kernmatch";
import type { table } from "./table";

/** The number of one of a message's buffers, from 1. */
export type Buffer = number;

export interface File {
  name: string;
  buffer: Buffer;
}

export interface Numbers {
  type: "float64" | "int64" | "decimal";
  buffer: Buffer;
}

export interface Labels {
  names?: string[];
  right_names?: string[];
}

export type Table = File | { name: string; columns: { title: string; texts?: string[]; numbers?: Numbers }[] };

export interface Source {
  file?: File;
  edges?: Labels & { vertices: number; left?: number; ends: Buffer; weights?: Numbers; square?: boolean };
  matrix?: Labels & { rows: number; columns: number; cells: Numbers };
  tables?: Table[];
}

/** The value of an option. */
export type Value =
  | string | number | boolean | string[] | number[] | File | File[]
  | Readonly<Record<string, string | number>> | { names?: Record<string, number>; files?: File[] };

type Names<T> = { [Caller in keyof T]: T[Caller][keyof T[Caller]] extends readonly [infer Name extends string, string] ? Name : never }[keyof T];

/** The options of a request, by the names in the core's table. */
export type Options = Partial<Record<Names<typeof table>, Value>>;

export interface Request extends Source {
  op: "solve" | "verify" | "read" | "inspect" | "matrices";
  matrices?: { shapes: [rows: number, columns: number][]; cells: Buffer; maximize?: boolean; limit?: number };
  options?: Options;
  want?: ("weights" | "preview" | "balance")[];
  pairs?: File;
}

export interface Round {
  size: number;
  weight: string;
  total?: string;
  optimal: boolean;
  pairs: Buffer;
  singles: Buffer;
  weights?: Buffer;
  trios?: [number, number, number][];
}

export interface Preview {
  titles: string[];
  cells: string[][];
  rows: number;
}

export interface Input {
  vertices: number;
  edges: number;
  loops: number;
  duplicates: number;
  weighted: boolean;
  left?: number;
  names?: string[];
  format?: string;
  rows?: Buffer;
  metric?: string;
  columns?: string[];
  sides?: string[];
  previews?: Preview[];
  readings?: ({ header_line: number } & Partial<Pick<Reading, "kind" | "columns" | "rivals" | "sheets">>)[];
  avoided?: number;
}

export interface Fault {
  kind: ErrorKind;
  message: string;
  file?: string;
  line?: number;
  cause?: string;
  single?: number;
  barrier?: number[];
  odd_parts?: number[][];
  short?: number[];
  most?: number;
  round?: number;
}

export interface Notice {
  code: string;
  text: string;
}

export interface Reply {
  error?: Fault;
  notices?: Notice[];
  input?: Input;
  objective: Objective;
  rounds?: Round[];
  answer?: boolean;
  stopped?: boolean;
  products?: Partial<Record<"certificate" | "csv" | "annotate" | "picture", Buffer>>;
  balance?: Measure["balance"];
}

/** The header of a request or a reply, and then its buffers. */
export type Parts = Uint8Array[];

/** Collects the buffers of a request. */
export class Envelope {
  readonly #buffers: Parts = [];

  add(data: ArrayBufferView | string): Buffer {
    return this.#buffers.push(
      typeof data === "string" ? new TextEncoder().encode(data) : new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
    );
  }

  seal(request: Request): Parts {
    return [new TextEncoder().encode(JSON.stringify(request)), ...this.#buffers];
  }
}

/** A reply with its buffers. */
export class Answer {
  readonly reply: Reply;
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.reply = JSON.parse(new TextDecoder().decode(parts[0])) as Reply;
  }

  text(buffer: Buffer | undefined): string | undefined {
    return buffer ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.#parts[buffer]) : undefined;
  }

  integers(buffer: Buffer | undefined): Int32Array {
    const data = buffer ? this.#parts[buffer] : undefined;
    return data ? new Int32Array(data.buffer, data.byteOffset, data.length / 4) : new Int32Array();
  }
}
