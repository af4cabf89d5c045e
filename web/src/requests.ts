// Turns the files and the form into requests to the core.

import { Envelope, type File, type Options, type Parts, type Request } from "../../js/src/protocol";
import { calipers, kind, number, ticked, value, values } from "./form";

export interface Upload {
  name: string;
  bytes: Uint8Array;
}

export function textUpload(name: string, text: string): Upload {
  return { name, bytes: new TextEncoder().encode(text) };
}

export interface Files {
  data: Upload;
  /** These two have at most one each. */
  other: Upload[];
  capacity: Upload[];
  avoid: Upload[];
}

type Attach = (upload: Upload) => File;

function sealed(write: (attach: Attach) => Request): Parts {
  const envelope = new Envelope();
  return envelope.seal(write(({ name, bytes }) => ({ name, buffer: envelope.add(bytes) })));
}

function textReading(): Options {
  return {
    format: value("format"), header: value("header"), encoding: value("encoding")?.trim(), sheet: value("sheet")?.trim(),
    header_row: number("headerRow"), decimal_comma: value("decimalComma"),
  };
}

/** Reads the files as tables of cells, with no choice of columns. */
export function tableProbe(files: Files): Parts {
  return sealed((attach) => ({ op: "read", want: ["preview"], tables: [files.data, ...files.other].map(attach), options: textReading() }));
}

/** Leaves it to the reader what kind of graph the file is. */
export function graphProbe(files: Files): Parts {
  return sealed((attach) => ({ op: "read", file: attach(files.data), options: textReading() }));
}

/** Asks the interpreter what kind of table the file is. */
export function kindProbe(files: Files): Parts {
  return sealed((attach) => ({ op: "inspect", file: attach(files.data), options: textReading() }));
}

function rows(): Options {
  return {
    id: value("id"), between: value("between"), same: values("same"), different: values("different"),
    max_distance: number("maxDistance"), calipers: calipers(),
    ...(value("metric") && { metric: value("metric"), columns: values("columns") }),
  };
}

/** What a request needs beside the form. */
export interface Job {
  files: Files;
  /** What the reader takes the file for by itself. */
  format?: string;
}

function problem({ files, format }: Job, attach: Attach, more: Options = {}): Omit<Request, "op"> {
  const objective = value("objective") ?? value("likeness");
  if (kind() === "rows") {
    return { tables: [files.data, ...files.other].map(attach), options: { objective, ...textReading(), ...rows(), ...more } };
  }
  const overruled = kind() === "pairs" && format === "matrix"; // naming its columns makes a table a list of pairs
  const read: Options = {
    ...textReading(), ...(kind() === "grid" && format !== "matrix" && { format: "matrix" }),
    source: value("source") ?? (overruled ? "1" : undefined), target: value("target") ?? (overruled ? "2" : undefined), weight: value("weight"),
    bipartite: ticked("bipartite"), mutual: ticked("mutual"), combine: value("combine"), zero_edges: value("zeros"),
  };
  return { file: attach(files.data), options: { objective, ...read, ...more } };
}

/** The conditions that a certificate speaks of. */
function provable({ files }: Job, attach: Attach): Options {
  const twoSides = document.querySelector("[name=rightCapacity]:enabled") !== null;
  const capacities = (twoSides ? ["capacity", "rightCapacity"] : ["capacity"]).map((name) => number(name) ?? 1);
  const typed = values("avoid").map((text) => textUpload("the typed pairs", text));
  return {
    perfect: ticked("perfect"), pairs: number("pairs"), single_cost: value("singleCost"), avoid: [...files.avoid, ...typed].map(attach),
    capacity: capacities.some((capacity) => capacity !== 1) ? capacities : undefined, capacities: { files: files.capacity.map(attach) },
  };
}

export function reading(job: Job): Parts {
  return sealed((attach) => ({ op: "read", want: ["preview"], ...problem(job, attach) }));
}

export function solving(job: Job): Parts {
  const rounds = number("rounds") ?? 1;
  return sealed((attach) => ({
    op: "solve", want: ["weights"],
    ...problem(job, attach, {
      ...provable(job, attach), rounds: rounds > 1 ? rounds : undefined, trio: ticked("trio"), seed: value("seed"),
      csv: true, picture: true, annotate: kind() === "rows" || undefined, certificate: rounds <= 1,
    }),
  }));
}

export function verifying(job: Job, pairs: string, certificate: string): Parts {
  return sealed((attach) => ({
    op: "verify", pairs: attach(textUpload("pairs.csv", pairs)),
    ...problem(job, attach, { ...provable(job, attach), certificate: attach(textUpload("proof.txt", certificate)) }),
  }));
}
