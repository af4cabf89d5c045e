// Puts a table into a request.

import type { Table } from "kernmatch";
import type * as protocol from "./protocol";
import { addFile, fileHint, type Given, hasTag, isFile, isList, wrongType } from "./values";

export function addTable(envelope: protocol.Envelope, table: Table, name: string): protocol.Table {
  if (isFile(table)) {
    return addFile(envelope, table, name);
  }
  if (!isList(table)) {
    throw wrongType(name, `an array of rows or ${fileHint}`, table);
  }
  const keys = new Set<string>();
  for (const row of table) {
    if (row !== Object(row)) {
      throw wrongType(`each row of ${name}`, "an object or an array", row);
    }
    Object.keys(row).forEach((key) => keys.add(key));
  }
  const rows = table as readonly Record<string, Given>[];
  const numbered = table.every(isList);
  const columns = Array.from(keys, (key) => {
    const title = numbered ? String(Number(key) + 1) : key;
    return { title, ...addCells(envelope, rows.map((row) => row[key])) };
  });
  return { name, columns };
}

/** A column of numbers, of which some may be missing, crosses as numbers. */
function addCells(envelope: protocol.Envelope, cells: Given[]): { texts: string[] } | { numbers: protocol.Numbers } {
  if (cells.every((cell) => typeof cell === "number" || cell === null || cell === undefined)) {
    return { numbers: { type: "float64", buffer: envelope.add(Float64Array.from(cells, (cell) => cell ?? NaN)) } };
  }
  return { texts: cells.map(cellText) };
}

/** A cell that is no plain value is missing, which is an error only if its column is used. */
function cellText(cell: Given): string {
  if (hasTag(cell, "Date")) {
    return JSON.stringify(cell).replaceAll('"', "");
  }
  return typeof cell === "object" || typeof cell === "function" || cell === undefined ? "" : String(cell);
}
