// Reads a list of calls in JSON, and prints their outcomes: from the file, and from data in memory.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const kernmatch = createRequire(import.meta.url)(process.env.KERNMATCH_JS);
const file = (name) => ({ name, data: readFileSync(name) });

function outcome(call, data) {
  const options = Object.entries(call.options).map(([key, value]) => [key, String(value).endsWith(".csv") ? file(value) : value]);
  try {
    const m = kernmatch[call.function](data, Object.fromEntries(options));
    const rounds = m.rounds ?? [m];
    const weights = m.objective === "size" ? [] : rounds.map((one) => one.weight);
    return { sizes: rounds.map((one) => one.size), weights, no: m.answer === false };
  } catch (error) {
    if (!(error instanceof kernmatch.KernmatchError)) {
      throw error;
    }
    return { kind: error.kind };
  }
}

function inMemory(call) {
  const [header, ...rows] = readFileSync(call.file, "utf8").trim().split("\n").map((line) => line.split(","));
  const cells = rows.map((row) => row.map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell))));
  return cells.map((row) => (call.function === "solve" ? row.slice(0, 3) : Object.fromEntries(row.map((cell, i) => [header[i], cell]))));
}

const inputs = (call) => (call.memory ? [file(call.file), inMemory(call)] : [file(call.file)]);
console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map((call) => inputs(call).map((data) => outcome(call, data)))));
