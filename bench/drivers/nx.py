"""nx.py size|weight|size-then-cost GRAPH   times one solve of a cached graph"""

import array
import json
import sys
import time

import networkx


def read(file, kind, count):
    values = array.array(kind)
    values.fromfile(file, count)
    return values


objective, path = sys.argv[1:]
with open(path, "rb") as file:
    n, m, weights = read(file, "q", 3)
    start, adj, weight = read(file, "i", n + 1), read(file, "i", 2 * m), read(file, "q", weights)

sign = -1 if objective == "size-then-cost" else 1
weighted = weights > 0 and objective != "size"
g = networkx.Graph()
for u in range(n):
    for arc in range(start[u], start[u + 1]):
        if u < adj[arc]:
            g.add_edge(u, adj[arc], weight=sign * (weight[arc] if weighted else 1))

sys.setrecursionlimit(max(n, 1000))
print("ready", flush=True)
began = time.perf_counter()
pairs = networkx.max_weight_matching(g, maxcardinality=objective != "weight")
seconds = time.perf_counter() - began

total = sign * sum(g.edges[pair]["weight"] for pair in pairs)
print(json.dumps({"seconds": seconds, "size": len(pairs), "weight": total}))
