// The work on one file: reading it whenever a choice changes, and solving it.

import type { Parts, Reply } from "../../js/src/protocol";
import * as busy from "./busy";
import type { Example } from "./examples";
import * as form from "./form";
import { columnsOf, guessColumns, guessMetric, guessObjective, hasCells, kindOf } from "./guess";
import type { Outcome } from "./outcome";
import { showPreviews, showReading } from "./reading";
import * as requests from "./requests";
import type { Solver } from "./solver";

export class Session {
  /** The names of the controls that the user has set, which no guess overrules. */
  readonly touched = new Set<string>();
  /** The last reply for each purpose, with the header of its request. */
  readonly #replies = new Map<string, [string, Reply]>();
  #titles: string | undefined;
  #shown: Reply | undefined;
  #twoSides = false;

  constructor(
    readonly files: requests.Files,
    private readonly solver: Solver,
    private choices: Example["choices"] = {},
  ) {
    form.reset();
  }

  /** Call this when a file is exchanged, since a header does not show that. */
  forgetReplies(): void {
    this.#replies.delete("reading");
    this.#replies.delete("table");
  }

  async #ask(purpose: string, request: Parts): Promise<Reply> {
    const header = new TextDecoder().decode(request[0]);
    const [asked, known] = this.#replies.get(purpose) ?? [];
    const reply = known && asked === header ? known : (await this.solver.ask(request, busy.show)).reply;
    this.#replies.set(purpose, [header, reply]);
    return reply;
  }

  /** Brings the form and the account of the reading up to date. */
  async read(): Promise<[requests.Job, Reply]> {
    const { files } = this;
    const asGraph = await this.#ask("graph", requests.graphProbe(files));
    const cells = hasCells(asGraph);
    const asTable = cells ? await this.#ask("table", requests.tableProbe(files)) : asGraph;
    const previews = asTable.input?.previews ?? [];
    this.#guess(asGraph, asTable, kindOf(await this.#ask("kind", requests.kindProbe(files))));
    const columns = (asTable.input?.metric ?? "euclidean") === "euclidean"; // a TSPLIB file brings another
    const facts = { cells, columns, twoTables: files.other.length > 0, ownSides: asGraph.input?.left !== undefined };
    form.showWhatApplies({ ...facts, twoSides: this.#twoSides });
    for (const [name, chosen] of Object.entries(this.choices ?? {})) {
      form.set(name, ...chosen);
    }
    this.choices = undefined;

    const job = { files, format: asGraph.input?.format };
    const reply = await this.#ask("reading", requests.reading(job));
    this.#twoSides = reply.error ? this.#twoSides : reply.input?.left !== undefined;
    form.showWhatApplies({ ...facts, twoSides: this.#twoSides });
    if (reply !== this.#shown) { // a screen reader would say it all again
      this.#shown = reply;
      showPreviews(form.kind() === "rows" ? previews : previews.slice(0, 1), [files.data, ...files.other].map(({ name }) => name));
      showReading(reply);
    }
    return [job, reply];
  }

  /** Makes the first choices, and again if the columns turn out to be others, as on another sheet. */
  #guess(asGraph: Reply, asTable: Reply, found: form.Kind): void {
    const [table] = asTable.input?.previews ?? [];
    const titles = JSON.stringify(table?.titles ?? []);
    if (this.#titles !== undefined && (titles === this.#titles || !table)) {
      return;
    }
    this.#titles = titles;
    const kind = this.files.other.length > 0 ? "rows" : found;
    if (!this.touched.has("kind")) {
      form.set("kind", kind);
    }
    if (!this.touched.has("objective")) {
      form.set("objective", guessObjective(kind, asGraph, [this.files.data.name, ...(table?.titles ?? [])]));
    }
    const columns = table ? columnsOf(table) : [];
    const compared = guessColumns(columns, asTable);
    form.offerColumns(columns);
    form.set("columns", ...compared);
    form.set("metric", guessMetric(compared));
  }

  async solve(): Promise<Outcome> {
    const [job, reading] = await this.read();
    const answer = await this.solver.ask(requests.solving(job), busy.show);
    const outcome = { answer, known: (reading.notices ?? []).map(({ text }) => text) };
    const [pairs, certificate] = [answer.text(answer.reply.products?.csv), answer.text(answer.reply.products?.certificate)];
    if (pairs === undefined || certificate === undefined) {
      return outcome;
    }
    busy.say("Checking the proof");
    return { ...outcome, check: (await this.solver.ask(requests.verifying(job, pairs, certificate))).reply };
  }
}
