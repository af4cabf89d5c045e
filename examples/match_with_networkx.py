"""Match a kernel of `kernmatch reduce` with NetworkX, and print the pairs."""

import sys
from fractions import Fraction

import networkx as nx

graph = nx.Graph()
with open(sys.argv[1]) as lines:
    for u, v, *weight in map(str.split, lines):
        graph.add_edge(u, v, weight=Fraction(weight[0]) if weight else 1)

for u, v in nx.max_weight_matching(graph):
    print(u, v)
