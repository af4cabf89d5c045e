// Puts the solver's messages into the words of the page.

import type { Fault } from "../../js/src/protocol";

/** The label of the control for each option, and for some of its values. */
const labels = new Map(Object.entries({
  source: "One partner is in", target: "The other is in", weight: "The number is in", bipartite: "Two separate groups",
  header: "The first row is", "header yes": "The first row is: a header", "header no": "The first row is: data",
  header_row: "The header is in row", decimal_comma: "Decimal mark", "decimal_comma yes": "Decimal mark: comma", "decimal_comma no": "Decimal mark: point",
  zero_edges: "A 0 in the grid means", "zero_edges yes": "A 0 in the grid means: a pair with the number 0", "zero_edges no": "A 0 in the grid means: no pair",
  format: "File format", "format matrix": "A grid", "format edgelist": "File format: blanks", encoding: "Text encoding", sheet: "Sheet",
  mutual: "Both must list each other", combine: "A pair listed twice gets", "objective size-then-cost": "the lowest total",
  id: "Names are in", columns: "Compare partners by", between: "The two groups are in",
  metric: "Measure the difference", "metric standardized": "Measure the difference: with the same say for each column",
  same: "Partners must be the same in", different: "Partners must differ in",
  max_distance: "Greatest difference overall", calipers: "Limit how far apart partners are",
}));

export function spell(option: string, value: string): string {
  return `“${labels.get(`${option} ${value}`) ?? (labels.get(option) ?? option) + (value && `: ${value}`)}”`;
}

const plainer: [RegExp, string][] = [
  [/use kernmatch pair/g, "choose “People or things”"],
  [/use kernmatch solve/g, "choose a grid or a list of pairs"],
  [/\ban edge list\b/g, "a list of pairs"],
  [/\ban edge\b/g, "a pair"],
  [/\bedge(s?)\b/g, "pair$1"],
  [/\b(vertices|endpoints)\b/g, "names"],
  [/\b(the name of )?a vertex\b/g, "a name"],
  [/\bvertex\b/g, "name"],
  [/\bweight(s?)\b/g, "value$1"],
  [/\bline(s?)\b/g, "row$1"],
  [/\bfield(s?)\b/g, "cell$1"],
  [/\bmatrix\b/g, "grid"],
  [/\bthe two sides of a graph\b/g, "two groups"],
  [/\bgraph\b/g, "network"],
  [/\ba perfect matching\b/g, "“Nobody may be left over”"],
  [/\bcapacities\b/g, "several partners"],
  [/\ba trio\b/g, "a group of three"],
];

/** Makes a sentence of a message. What it quotes is the user's own text, and stays as it is. */
export function plain(message: string): string {
  const text = message
    .split(/("(?:[^"\\]|\\.)*"|“[^”]*”)/)
    .map((part, i) => (i % 2 === 1 ? part : plainer.reduce((words, [term, word]) => words.replace(term, word), part)))
    .join("");
  const startsWithFile = /^\S+[.:]\S* /.test(text);
  return (startsWithFile ? text : text.charAt(0).toUpperCase() + text.slice(1)) + (text.endsWith(".") ? "" : ".");
}

/** Returns where a fault is, and its cause. */
export function locate(fault: Fault): [place: string, cause: string] {
  if (!fault.file) {
    return ["That does not work.", plain(fault.message)];
  }
  return [fault.line ? `Row ${String(fault.line)} of ${fault.file}:` : `${fault.file}:`, plain(fault.cause ?? fault.message)];
}

export function count(n: number, noun: string): string {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}

/** Lists the first few of some texts. */
export function some(texts: readonly string[], few: number): string {
  const rest = texts.length - few;
  return texts.slice(0, few).join(", ") + (rest > 0 ? ` and ${rest.toLocaleString("en")} more` : "");
}

/** Shortens a long fraction for the eye. Downloads have all digits. */
export function brief(decimal: string): string {
  if (!/\.\d{5}/.test(decimal)) {
    return decimal;
  }
  const x = Number(decimal);
  return Math.abs(x) < 0.1 ? x.toPrecision(3) : x.toFixed(3);
}
