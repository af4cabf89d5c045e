// Code generated from internal/job/options.go by "go generate ./internal/job". DO NOT EDIT.

/** For each function, its options: their names in a request, and the types of their values. */
export const table = {
  solve: {
    avoid: ["avoid", "pairs"], objective: ["objective", "word"], perfect: ["perfect", "flag"],
    pairs: ["pairs", "count"], singleCost: ["single_cost", "weight"], singleCosts: ["single_costs", "weights"],
    capacity: ["capacity", "sides"], capacities: ["capacities", "counts"], atLeast: ["at_least", "target"],
    rounds: ["rounds", "positive"], trio: ["trio", "flag"], seed: ["seed", "seed"], csv: ["csv", "product"],
    picture: ["picture", "product"], certificate: ["certificate", "product"], format: ["format", "word"],
    header: ["header", "choice"], encoding: ["encoding", "text"], sheet: ["sheet", "column"],
    source: ["source", "column"], target: ["target", "column"], weight: ["weight", "column"],
    bipartite: ["bipartite", "flag"], mutual: ["mutual", "flag"], combine: ["combine", "word"],
    zeroEdges: ["zero_edges", "choice"], algorithm: ["algorithm", "word"], reduction: ["reduction", "word"],
    timeLimit: ["time_limit", "seconds"],
  },
  pair: {
    id: ["id", "column"], columns: ["columns", "columns"], metric: ["metric", "word"], between: ["between", "column"],
    same: ["same", "columns"], different: ["different", "columns"], maxDistance: ["max_distance", "measure"],
    calipers: ["calipers", "widths"], avoid: ["avoid", "pairs"], objective: ["objective", "word"],
    perfect: ["perfect", "flag"], pairs: ["pairs", "count"], singleCost: ["single_cost", "weight"],
    singleCosts: ["single_costs", "weights"], capacity: ["capacity", "sides"], capacities: ["capacities", "counts"],
    atLeast: ["at_least", "target"], rounds: ["rounds", "positive"], trio: ["trio", "flag"], seed: ["seed", "seed"],
    csv: ["csv", "product"], annotate: ["annotate", "product"], picture: ["picture", "product"],
    certificate: ["certificate", "product"], format: ["format", "word"], header: ["header", "choice"],
    encoding: ["encoding", "text"], sheet: ["sheet", "column"], timeLimit: ["time_limit", "seconds"],
  },
  verify: {
    avoid: ["avoid", "pairs"], objective: ["objective", "word"], perfect: ["perfect", "flag"],
    pairs: ["pairs", "count"], singleCost: ["single_cost", "weight"], singleCosts: ["single_costs", "weights"],
    capacity: ["capacity", "sides"], capacities: ["capacities", "counts"], csv: ["csv", "product"],
    picture: ["picture", "product"], certificate: ["certificate", "proof"], format: ["format", "word"],
    header: ["header", "choice"], encoding: ["encoding", "text"], sheet: ["sheet", "column"],
    source: ["source", "column"], target: ["target", "column"], weight: ["weight", "column"],
    bipartite: ["bipartite", "flag"], mutual: ["mutual", "flag"], combine: ["combine", "word"],
    zeroEdges: ["zero_edges", "choice"], timeLimit: ["time_limit", "seconds"],
  },
  verifyPairs: {
    id: ["id", "column"], columns: ["columns", "columns"], metric: ["metric", "word"], between: ["between", "column"],
    same: ["same", "columns"], different: ["different", "columns"], maxDistance: ["max_distance", "measure"],
    calipers: ["calipers", "widths"], avoid: ["avoid", "pairs"], objective: ["objective", "word"],
    perfect: ["perfect", "flag"], pairs: ["pairs", "count"], singleCost: ["single_cost", "weight"],
    singleCosts: ["single_costs", "weights"], capacity: ["capacity", "sides"], capacities: ["capacities", "counts"],
    csv: ["csv", "product"], picture: ["picture", "product"], certificate: ["certificate", "proof"],
    format: ["format", "word"], header: ["header", "choice"], encoding: ["encoding", "text"],
    sheet: ["sheet", "column"], timeLimit: ["time_limit", "seconds"],
  },
} as const;
