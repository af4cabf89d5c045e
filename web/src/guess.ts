// The first choices for a new file. The page shows each, and one click changes it.

import type { Objective } from "kernmatch";
import type { Preview, Reply } from "../../js/src/protocol";
import type { Column, Kind } from "./form";

/** Reports whether a file has rows and cells, given what the reader made of it as a graph. */
export function hasCells(asGraph: Reply): boolean {
  return ["edgelist", "csv", "tsv", "xlsx", "matrix"].includes(asGraph.input?.format ?? "csv");
}

/** Returns the form's word for the kind that the interpreter has found. */
export function kindOf(inspected: Reply): Kind {
  const kinds = { edges: "pairs", matrix: "grid", people: "rows", choices: "rows", places: "rows" } as const;
  return kinds[inspected.input?.readings?.[0]?.kind ?? "edges"];
}

export function guessObjective(kind: Kind, asGraph: Reply, words: string[]): Objective {
  if (asGraph.input?.weighted === false && !asGraph.error) {
    return "size";
  }
  const mention = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const lowIsGood = mention(/cost|dist|price|length|minutes|\bkm\b/i) || (kind === "grid" && !mention(/score|rating|pref/i));
  return lowIsGood ? "size-then-cost" : "size-then-weight";
}

export function columnsOf({ titles, cells }: Preview): Column[] {
  return titles.map((title, i) => ({
    title: title === String(i + 1) ? `column ${title}` : title,
    key: titles.indexOf(title) === titles.lastIndexOf(title) ? title : String(i + 1),
    numeric: 2 * cells.filter((row) => /^\P{L}{0,3}[\d.,]+(e[-+]?\d+)?\P{L}{0,2}$/iu.test(row[i] ?? "")).length >= cells.length,
  }));
}

/** Returns the keys of the columns to compare: the reader's choice, unless it has found a fault. */
export function guessColumns(columns: Column[], asTable: Reply): string[] {
  const chosen = asTable.input?.columns ?? [];
  const isChosen = ({ title, key, numeric }: Column): boolean =>
    asTable.error ? numeric && !/^(id|column 1)$/i.test(title) : chosen.includes(key) || (numeric && chosen.includes(title));
  return columns.filter(isChosen).map(({ key }) => key);
}

export function guessMetric(keys: string[]): string {
  const onGlobe = keys.length === 2 && [/^lat(itude)?$/i, /^(lon|lng|long|longitude)$/i].every((word) => keys.some((key) => word.test(key)));
  return onGlobe ? "haversine" : "euclidean";
}
