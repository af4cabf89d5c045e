// Checks a caller's options, and puts them into a request. Which there are is in table.ts.

import type * as api from "kernmatch";
import type { Envelope, Value } from "./protocol";
import { table } from "./table";
import { addFile, addPairs, type Given, hasTag, isFile, isIterable, isList, isName, nameText, weightText, wrongType } from "./values";

/** The options of all functions together. */
export type Options = Omit<api.SolveOptions<api.Name> & api.PairOptions & Partial<api.InRounds>, "certificate"> & {
  certificate?: boolean | api.Proof["certificate"];
};

export type Caller = keyof typeof table;
type Row = { [C in Caller]: (typeof table)[C][keyof (typeof table)[C]] }[Caller];

/** A type of value: its name in a message, its test, and how a request has it, unless it stays on this side. */
type Type = readonly [name: string, holds: (given: Given) => boolean, write?: (given: never, envelope: Envelope, key: string) => Value];

const asItIs = (given: Value): Value => given;
const isMap = (given: Given): boolean => hasTag(given, "Map") || (typeof given === "object" && !isIterable(given));

const flag: Type = ["true or false", (given) => typeof given === "boolean", asItIs];
const text: Type = ["a string", (given) => typeof given === "string", asItIs];
const count: Type = ["a whole number", Number.isSafeInteger, asItIs];
const weight: Type = ["a number, a bigint or a decimal in a string", isName, String];

const types: Record<Row[1], Type> = {
  flag, text, count, weight, product: flag, word: text, target: weight,
  choice: [flag[0], flag[1], String],
  column: ["a name or a number", isName, String],
  columns: ["an array of columns", (given) => Array.isArray(given) && given.every(isName), (given: api.Column[]) => given.map(String)],
  positive: ["a whole number from 1", (given) => Number.isSafeInteger(given) && Number(given) > 0, asItIs],
  seed: ["a whole number", (given) => typeof given === "bigint" || Number.isSafeInteger(given), String],
  measure: ["a finite number", Number.isFinite, asItIs],
  seconds: ["a positive number of seconds", (given) => typeof given === "number" && given > 0],
  widths: ["an object of finite numbers", (given) => isMap(given) && !isIterable(given) && Object.values(given as object).every(Number.isFinite), asItIs],
  sides: [
    "a whole number, or two in an array",
    (given) => (Array.isArray(given) && given.length === 2 ? given : [given]).every(Number.isSafeInteger),
    (given: number | number[]) => [given].flat(),
  ],
  weights: ["a Map or an object", isMap, (given: api.ByName<api.Name, api.Weight>, _, key) => byName(given, (each) => weightText(each, `each of ${key}`))],
  counts: ["a Map, an object or a file", (given) => isMap(given) || isFile(given), counts],
  pairs: [
    "a list of pairs, a file or an array of files",
    (given) => isIterable(given) || isFile(given),
    (given: api.Pairs | api.DataFile[], envelope, key) => lists(given).map((list) => addPairs(envelope, list, key)),
  ],
  proof: [
    "a certificate's text or file",
    (given) => typeof given === "string" || isFile(given),
    (given: string | api.DataFile, envelope, key) => addFile(envelope, typeof given === "string" ? { data: given } : given, key),
  ],
};

/** Returns a function's options, with their names in a request. The last two are not in the core's table. */
function optionsOf(caller: Caller): Map<string, readonly [name: string, type: Type]> {
  const all = new Map(Object.entries<Row>(table[caller]).map(([key, [name, type]]) => [key, [name as string, types[type]] as const]));
  all.set("onProgress", ["", ["a function", (given) => typeof given === "function"]]);
  return "columns" in table[caller] ? all.set("other", ["", ["a table", (given) => typeof given === "object"]]) : all;
}

const known = { solve: optionsOf("solve"), pair: optionsOf("pair"), verify: optionsOf("verify"), verifyPairs: optionsOf("verifyPairs") };

/** Refuses a misspelt option, which would otherwise be ignored, and a value of the wrong type. */
export function check(options: Options, caller: Caller): void {
  if (options !== Object(options) || isIterable(options)) {
    throw wrongType(`the options of ${caller}`, "an object", options);
  }
  for (const [key, value] of Object.entries<Given>(options)) {
    const type = known[caller].get(key)?.[1];
    if (!type) {
      throw new TypeError(`${caller} has no option ${key}; it has ${[...known[caller].keys()].join(", ")}`);
    }
    if (value !== undefined && (value === null || !type[1](value))) {
      throw wrongType(`the option ${key}`, type[0], value);
    }
  }
}

/** Returns options that have been checked, as a request has them. */
export function write(envelope: Envelope, options: Options, caller: Caller): Record<string, Value> {
  const written: Record<string, Value> = {};
  for (const [key, [name, [, , convert]]] of known[caller]) {
    const given = options[key as keyof Options];
    if (convert && given !== undefined) {
      written[name] = convert(given as never, envelope, key);
    }
  }
  return written;
}

/** Writes an option as a caller would, for a message. */
export function spell(name: string, value: string): string {
  const rows = Object.values(table).flatMap((options) => Object.entries<Row>(options));
  const [key, [, type]] = rows.find(([, [own]]) => own === name) ?? [name, [name, "text"]];
  const literals: Partial<Record<Row[1], string>> = {
    choice: String(value === "yes"), positive: value,
    columns: JSON.stringify(value.match(/"(?:[^"]|"")*"|[^,]+/g)?.map((title) => title.replace(/^"|"$/g, "").replaceAll('""', '"'))),
  };
  return value === "" ? `options.${key}` : `{ ${key}: ${literals[type] ?? JSON.stringify(value)} }`;
}

function counts(given: api.ByName<api.Name, number> | api.DataFile, envelope: Envelope, key: string): Value {
  if (isFile(given)) {
    return { files: [addFile(envelope, given, key)] };
  }
  const names = byName(given, (each) => {
    if (!Number.isSafeInteger(each)) {
      throw wrongType(`each of ${key}`, count[0], each);
    }
    return each;
  });
  return { names };
}

function lists(avoid: api.Pairs | readonly api.DataFile[]): readonly api.Pairs[] {
  const files = avoid as readonly api.DataFile[];
  const isSeveral = (item: Given): boolean => isFile(item) || (Array.isArray(item) && item.every(isList));
  return isList(avoid) && files.every(isSeveral) && !isFile(avoid) ? files : [avoid as api.Pairs];
}

function byName<From, To>(values: api.ByName<api.Name, From>, convert: (value: From) => To): Record<string, To> {
  const entries = hasTag(values, "Map") ? [...(values as ReadonlyMap<api.Name, From>)] : Object.entries(values as Record<string, From>);
  return Object.fromEntries(entries.map(([name, value]) => [nameText(name), convert(value)]));
}
