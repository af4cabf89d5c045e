// Shows how the data was read.

import type { Input, Preview, Reply } from "../../js/src/protocol";
import { byId, element, faultBox, noticeList, scrolling, table } from "./dom";
import { brief, count, locate, plain, some } from "./words";

const shownRows = 5;
const shownColumns = 30;

export function showPreviews(previews: Preview[], fileNames: string[]): void {
  byId("previews").replaceChildren(...previews.map(({ titles, cells, rows }, i) => {
    const name = fileNames[i] ?? "";
    const shown = table({
      titles: titles.slice(0, shownColumns).map((title, k) => (title === String(k + 1) ? `(${title})` : title)),
      cells: cells.slice(0, shownRows).map((row) => row.slice(0, shownColumns)),
    });
    shown.createCaption().append(`${name}: ${rows > shownRows ? `the first ${String(shownRows)} of ` : ""}${count(rows, "row")}`);
    return scrolling(name, shown);
  }));
}

function describe({ vertices, edges, left, names = [], sides, metric, previews, loops, duplicates }: Input): HTMLElement[] {
  const line = (lead: string, text: string): HTMLElement => element("p", {}, element("b", {}, lead), text && `: ${text}.`);
  const groups = left === undefined ? [names] : [names.slice(0, left), names.slice(left)];
  const lines = groups.map((group, i) => {
    const which = left === undefined ? "" : ` in the ${i === 0 ? "first" : "second"} group${sides?.[i] ? ` (${sides[i]})` : ""}`;
    return line(count(left === undefined ? vertices : group.length, "name") + which, some(group, 6));
  });
  if (metric === undefined) {
    const first = (previews?.[0]?.cells ?? []).slice(0, 3).map(([u = "", v = "", weight]) => `${u} with ${v}${weight ? ` (${brief(weight)})` : ""}`);
    lines.push(line(count(edges, "possible pair"), first.join(", ") + (edges > first.length ? " and so on" : "")));
    const dropped = [duplicates > 0 && `${count(duplicates, "repeat")} of a pair`, loops > 0 && `${count(loops, "pair")} of a name with itself`].filter(Boolean);
    lines.push(...dropped.map((what) => element("p", { className: "hint" }, `Not counted: ${String(what)}.`)));
  }
  return lines;
}

export function showReading({ input, error, notices = [] }: Reply): void {
  // The ticks in the form already show which columns are compared.
  const news = notices.filter(({ code }) => code !== "columns").map(({ text }) => text);
  byId("reading").replaceChildren(...(input && !error ? describe(input) : []), ...noticeList(news.map(plain)));
  byId("reading-fault").replaceChildren(...(error ? [faultBox(...locate(error))] : []));
}
