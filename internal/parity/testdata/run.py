"""Reads a list of calls in JSON, and prints their outcomes: from the file, and from data in memory."""

import csv
import json
import sys
import warnings

import kernmatch

KINDS = {kernmatch.InfeasibleError: "infeasible", kernmatch.InputError: "file", ValueError: "usage"}


def outcome(call, data):
    try:
        m = getattr(kernmatch, call["function"])(data, **call["options"])
    except tuple(KINDS) as error:
        return {"kind": KINDS[type(error)]}
    weights = [] if m.objective == "size" else [float(one.weight) for one in m.rounds]
    return {"sizes": [one.size for one in m.rounds], "weights": weights, "no": m.answer is False}


def in_memory(call):
    with open(call["file"]) as file:
        rows = list(csv.DictReader(file))
    if call["function"] == "solve":
        return [(row["from"], row["to"], float(row["score"])) for row in rows]
    return [{**row, "x": float(row["x"]), "y": float(row["y"]), "treated": int(row["treated"])} for row in rows]


warnings.simplefilter("ignore")
json.dump([[outcome(call, data) for data in [call["file"]] + [in_memory(call)] * call["memory"]]
           for call in json.load(sys.stdin)], sys.stdout)
