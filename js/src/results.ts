// Turns a reply into what a caller gets.

import type * as api from "kernmatch";
import { defined, KernmatchError } from "./errors";
import type { Answer, Round } from "./protocol";

type Naming<V> = (v: number) => V;

function inTwos<T>(ends: Int32Array, convert: Naming<T>): [T, T][] {
  const pairs: [T, T][] = [];
  for (let i = 0; i < ends.length; i += 2) {
    pairs.push([convert(ends[i] ?? 0), convert(ends[i + 1] ?? 0)]);
  }
  return pairs;
}

function readRound<V extends api.Name>(answer: Answer, round: Round, name: Naming<V>): api.Round<V> & Partial<Pick<api.RowRound, "rows">> {
  const { left, rows } = answer.reply.input ?? {};
  const ends = answer.integers(round.pairs);
  const alone = answer.integers(round.singles);
  const places = answer.integers(rows);
  const singles = Array.from(alone, name);
  const split = alone.filter((v) => v < (left ?? 0)).length;
  const exactWeights = answer.text(round.weights)?.split("\n").slice(0, -1) ?? [];
  return defined({
    pairs: inTwos(ends, name),
    rows: rows ? inTwos(ends, (v) => places[v] ?? -1) : undefined,
    singles,
    singlesBySide: left === undefined ? undefined : [singles.slice(0, split), singles.slice(split)],
    trios: round.trios?.map(([u, v, third]): [V, V, V] => [name(u), name(v), name(third)]),
    size: round.size,
    weight: Number(round.weight),
    exactWeight: round.weight,
    total: round.total === undefined ? undefined : Number(round.total),
    weights: exactWeights.map(Number),
    exactWeights,
    optimal: round.optimal,
  });
}

function readNotices({ reply: { notices = [] } }: Answer): { notices: string[]; noticeCodes?: string[] } {
  return { notices: notices.map(({ text }) => text), ...(notices.length > 0 && { noticeCodes: notices.map(({ code }) => code) }) };
}

/** Returns how a file is read, or throws the reply's error. */
export function readReading(answer: Answer): api.Reading {
  const { input, error } = answer.reply;
  if (error) {
    throw new KernmatchError(error, {});
  }
  const { kind = "edges", header_line: headerLine = 0, columns = [], rivals = [], sheets = [] } = input?.readings?.[0] ?? {};
  return { kind, headerLine, columns, rivals, sheets, ...readNotices(answer) };
}

/** Has the keys of a matching, a pairing or a schedule, as the request decides. */
export type Result = api.Report & Partial<api.Matching<api.Name> & api.Schedule<api.Name> & api.Measure>;

/** Returns the result, or throws the reply's error. */
export function readResult(answer: Answer, inRounds: boolean, givenNames?: readonly api.Name[]): Result {
  const { reply } = answer;
  const { input, error } = reply;
  const names = givenNames ?? input?.names;
  const name = (v: number): api.Name => names?.[v] ?? v;
  const rounds = (reply.rounds ?? []).map((round) => readRound(answer, round, name));
  if (error) {
    const { single, barrier = [], odd_parts: parts = [], short = [] } = error;
    throw new KernmatchError(error, {
      obstruction: single ? { single, barrier: barrier.map(name), oddParts: parts.map((part) => part.map(name)), needy: short.map(name) } : undefined,
      rounds: inRounds && error.kind === "infeasible" ? rounds : undefined,
    });
  }
  return defined({
    ...(inRounds ? { rounds } : rounds[0]),
    objective: reply.objective,
    vertices: input?.vertices ?? 0,
    edges: input?.edges ?? 0,
    ...readNotices(answer),
    avoided: input?.avoided,
    stopped: reply.stopped ?? false,
    answer: reply.answer,
    metric: input?.metric,
    columns: input?.metric === undefined ? undefined : (input.columns ?? []),
    sides: input?.sides,
    balance: reply.balance,
    certificate: answer.text(reply.products?.certificate),
    csv: answer.text(reply.products?.csv),
    annotated: answer.text(reply.products?.annotate),
    picture: answer.text(reply.products?.picture),
  });
}
