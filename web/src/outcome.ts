// Shows the pairs, who is left, the proof and the picture, or why there are none.

import type { Answer, Fault, Reply, Round } from "../../js/src/protocol";
import { button, type Child, element, faultBox, noticeList, table } from "./dom";
import { brief, count, locate, plain, some } from "./words";

const shownPairs = 1000; // in all rounds together; the download has every one
const shownRounds = 100;
const shownSingles = 200;

export interface Outcome {
  answer: Answer;
  /** The checker's verdict on the certificate, if there is one. */
  check?: Reply;
  /** The notices that the page shows already. */
  known: string[];
}

export function describeOutcome({ answer, check, known }: Outcome): Child[] {
  const { error, rounds = [], notices = [] } = answer.reply;
  const trouble = error ? [faultBox(...explain(error, answer.reply))] : [];
  const news = noticeList(notices.map(({ text }) => text).filter((text) => !known.includes(text)).map(plain));
  const [first] = rounds;
  if (!first) {
    return [element("h2", {}, "No result"), ...trouble, ...news];
  }
  const several = rounds.length > 1;
  const shown = rounds.slice(0, shownRounds);
  return [
    element("h2", {}, several ? count(rounds.length, "round") : headline(first, answer.reply)),
    ...trouble, proof(answer.reply, check), ...news, downloads(answer),
    ...shown.flatMap((round, i) => [
      ...(several ? [element("h3", {}, `Round ${String(i + 1)}: ${headline(round, answer.reply)}`)] : []),
      ...describeRound(answer, round, Math.ceil(shownPairs / shown.length)),
    ]),
    ...(rounds.length > shown.length ? [element("p", { className: "hint" }, "The download has the other rounds.")] : []),
    picture(answer, several),
  ];
}

/** Returns what the pairs' numbers are, or nothing if they play no part. */
function unit({ objective, input }: Reply): string | undefined {
  if (input?.metric === "haversine") {
    return "Kilometres";
  }
  if (input?.metric !== undefined) {
    return input.columns || input.metric !== input.metric.toLowerCase() ? "Difference" : undefined; // TSPLIB's metrics are in capitals
  }
  return objective === "size" || !input?.weighted ? undefined : objective === "size-then-cost" ? "Cost" : "Score";
}

function headline(round: Round, reply: Reply): string {
  const what = unit(reply);
  return count(round.size, "pair") + (what && round.size > 0 ? `, total ${what.toLowerCase()} ${brief(round.weight)}` : "");
}

function proof({ rounds = [] }: Reply, check: Reply | undefined): HTMLElement {
  if (check?.error || !(check?.rounds ?? rounds).every((round) => round.optimal)) {
    return faultBox("Not proven.", check?.error ? plain(check.error.message) : "There may be a better result.");
  }
  const [lead, text] = check
    ? ["Proven best.", "No other pairing under these rules is better. A separate check of the proof has confirmed that."]
    : ["Each round is proven best,", "given the rounds before it. No pair recurs, and whoever sat out is served first in the next round."];
  const trios = rounds.some((round) => round.trios) ? " The proof covers the pairs, and not who joins them." : "";
  return element("p", { className: "proof" }, element("b", {}, `✓ ${lead}`), ` ${text}${trios}`);
}

function describeRound(answer: Answer, round: Round, most: number): HTMLElement[] {
  const { names = [], left, sides } = answer.reply.input ?? {};
  const name = (v: number | undefined): string => names[v ?? -1] ?? "";
  const what = unit(answer.reply);
  const ends = answer.integers(round.pairs);
  const weights = answer.text(round.weights)?.split("\n", most) ?? [];
  const joiners = new Map(round.trios?.map(([u, v, third]) => [Math.min(u, v), third]));
  const cells = Array.from({ length: Math.min(round.size, most) }, (_, i) => {
    const third = joiners.get(ends[2 * i] ?? -1);
    const partner = name(ends[2 * i + 1]) + (third === undefined ? "" : `, joined by ${name(third)}`);
    return [name(ends[2 * i]), partner, ...(what ? [brief(weights[i] ?? "")] : [])];
  });
  const titles = left === undefined ? ["Name", "Partner"] : (sides ?? ["First group", "Second group"]);
  const pairs = table({ titles: what ? [...titles, what] : titles, cells });
  pairs.classList.toggle("weighted", what !== undefined);

  const joined = new Set(joiners.values());
  const singles = [...answer.integers(round.singles)].filter((v) => !joined.has(v));
  const bySide = left === undefined ? [singles] : [singles.filter((v) => v < left), singles.filter((v) => v >= left)];
  const leftOver = bySide.flatMap((group, i) => {
    const lead = `${group.length.toLocaleString("en")} left over${left === undefined ? "" : ` in the ${i === 0 ? "first" : "second"} group`}: `;
    return group.length === 0 ? [] : [element("p", {}, element("b", {}, lead), some(group.map(name), shownSingles))];
  });
  return [
    ...(round.size > 0 ? [pairs] : []),
    ...(round.size > most ? [element("p", { className: "hint" }, `These are the first ${count(most, "pair")}. The download has all.`)] : []),
    ...(singles.length > 0 ? leftOver : [element("p", { className: "hint" }, "Nobody is left over.")]),
  ];
}

function picture(answer: Answer, several: boolean): HTMLElement {
  const svg = answer.text(answer.reply.products?.picture);
  if (svg === undefined) {
    return element("p", { className: "hint" }, "There are too many possible pairs for a picture.");
  }
  const alt = several ? "A picture of the first round" : "A picture of the pairs";
  const drawn = element("div", { className: "picture" }, element("img", { alt, src: `data:image/svg+xml,${encodeURIComponent(svg)}` }));
  return several ? element("div", {}, element("h3", {}, alt), drawn) : drawn;
}

function downloads(answer: Answer): HTMLElement {
  const { csv, annotate: annotated, picture, certificate } = answer.reply.products ?? {};
  const offers = [
    [csv, "Download the pairs (CSV)", "pairs.csv", "text/csv"],
    [annotated, "Your table with partners", "table-with-partners.csv", "text/csv"],
    [picture, "Picture", "pairs.svg", "image/svg+xml"],
    [certificate, "Proof", "proof.txt", "text/plain"],
  ] as const;
  return element("p", { className: "downloads" }, ...offers.filter(([buffer]) => buffer).map(([buffer, label, name, type]) =>
    button(label, buffer === csv ? "" : "quiet", () => {
      save(answer.text(buffer) ?? "", name, type);
    })));
}

function save(text: string, name: string, type: string): void {
  // Excel takes a CSV file for UTF-8 only after a byte-order mark.
  const mark = type === "text/csv" && /\P{ASCII}/u.test(text) ? "\ufeff" : "";
  const url = URL.createObjectURL(new Blob([mark, text], { type }));
  element("a", { href: url, download: name }).click();
  const ample = 60_000; // ms for the browser to take the file
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, ample);
}

function explain(fault: Fault, { input }: Reply): [lead: string, text: string] {
  if (fault.kind !== "infeasible") {
    return locate(fault);
  }
  const why = fault.single ? obstruction(fault, input?.names ?? []) : fault.most ? `At most ${count(fault.most, "pair")} can be made.` : "No allowed pair is left.";
  if (fault.round) {
    return [`The pairs run out in round ${String(fault.round)}.`, why];
  }
  return [fault.single ? "Not everyone can be paired." : "There are too few pairs.", why];
}

function obstruction({ single = 0, barrier = [], odd_parts: parts = [], short = [] }: Fault, names: string[]): string {
  const list = (vertices: number[]): string => some(vertices.map((v) => names[v] ?? ""), 8);
  const groups = some(parts.toSorted((a, b) => a.length - b.length).map((part) => (part.length === 1 ? list(part) : `(${list(part)})`)), 8);
  const lead = `At least ${count(single, "place")} must stay empty.`;
  if (short.length > 0) {
    return `${lead} These lack partners: ${list(short)}.`;
  }
  return barrier.length === 0
    ? `${lead} Each of these groups has an odd number of places, and no partner outside it: ${groups}.`
    : `${lead} Each of ${groups} needs a partner from among ${list(barrier)}, who are too few.`;
}
