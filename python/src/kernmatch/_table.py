# Code generated from internal/job/options.go by "go generate ./internal/job". DO NOT EDIT.
"""The options, and the types of their values."""

TYPES = {
    "solve": {
        "id": "column", "columns": "columns", "metric": "word", "between": "column", "same": "columns",
        "different": "columns", "max_distance": "measure", "calipers": "widths", "avoid": "pairs", "objective": "word",
        "perfect": "flag", "pairs": "count", "single_cost": "weight", "single_costs": "weights", "capacity": "sides",
        "capacities": "counts", "at_least": "target", "rounds": "positive", "trio": "flag", "seed": "seed",
        "annotate": "product", "picture": "product", "certificate": "product", "format": "word", "header": "choice",
        "header_row": "positive", "decimal_comma": "choice", "encoding": "text", "sheet": "column", "source": "column",
        "target": "column", "weight": "column", "bipartite": "flag", "mutual": "flag", "combine": "word",
        "zero_edges": "choice", "algorithm": "word", "reduction": "word", "time_limit": "seconds", "threads": "count",
    },
    "verify": {
        "id": "column", "columns": "columns", "metric": "word", "between": "column", "same": "columns",
        "different": "columns", "max_distance": "measure", "calipers": "widths", "avoid": "pairs", "objective": "word",
        "perfect": "flag", "pairs": "count", "single_cost": "weight", "single_costs": "weights", "capacity": "sides",
        "capacities": "counts", "certificate": "proof", "format": "word", "header": "choice", "header_row": "positive",
        "decimal_comma": "choice", "encoding": "text", "sheet": "column", "source": "column", "target": "column",
        "weight": "column", "bipartite": "flag", "mutual": "flag", "combine": "word", "zero_edges": "choice",
        "threads": "count",
    },
}

# These need the weights, even if no objective is given.
WEIGHING = ["single_cost", "single_costs"]
