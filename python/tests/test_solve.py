import io
import itertools
import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import networkx
import numpy
import pandas
import pytest
import scipy.sparse

import kernmatch

PATH = [("a", "b", 3), ("b", "c", 7), ("c", "d", 3)]
SQUARE = numpy.array([[0, 1, 5, 9], [1, 0, 2, 6], [5, 2, 0, 4], [9, 6, 4, 0]])


def unordered(pairs):
    return set(map(frozenset, pairs))


def network(kind=networkx.Graph, edges=PATH):
    graph = kind()
    graph.add_weighted_edges_from(edges)
    return graph


@pytest.mark.parametrize("make", [
    lambda: PATH,
    lambda: iter(PATH),
    lambda: [list(edge) for edge in PATH],
    lambda: {(u, v): w for u, v, w in PATH},
    lambda: {"a": {"b": 3}, "b": {"c": 7}, "c": {"d": 3}},
    lambda: network().edges(data=True),
    lambda: networkx.to_dict_of_dicts(network()),
    network,
    lambda: network(networkx.MultiGraph, PATH + [("b", "c", 7)]),
    lambda: pandas.DataFrame(PATH, columns=["source", "target", "weight"]),
    lambda: pandas.DataFrame([(w, v, u, 0) for u, v, w in PATH], columns=["Weight", "To", "From", "year"]),
    lambda: io.StringIO("source,target,weight\na,b,3\nb,c,7\nc,d,3\n"),
])
def test_each_kind_of_edge_list(make):
    heaviest = kernmatch.solve(make(), "weight", certificate=True)
    assert unordered(heaviest) == unordered(["bc"])
    assert (heaviest.weight, heaviest.weights, sorted(heaviest.singles)) == (7, [7], ["a", "d"])
    assert kernmatch.verify(make(), heaviest).optimal
    assert kernmatch.solve(make(), "size-then-weight").weight == 6
    assert kernmatch.solve(make(), "size").size == 2


def test_names_are_any_hashable_and_come_back_as_they_are():
    names = [1, "1", (1, 2), None, frozenset("x"), object(), "", " ", "\n\"", "\udc80", 2.5, b"1"]
    edges = [(u, v, 2) for u, v in zip(names[0::2], names[1::2])] + [(names[1], names[2], 3)]
    best = kernmatch.solve(edges, "weight", certificate=True)
    assert best.pairs == list(zip(names[0::2], names[1::2]))
    assert best.partners(None) == [(1, 2)]
    assert kernmatch.verify(edges, best).optimal


def test_a_certificate_holds_for_the_command_s_file_and_any_order(tmp_path):
    best = kernmatch.solve(PATH, "weight", certificate=True)
    (tmp_path / "g.txt").write_text("d c 3\nc b 7\nb a 3\n")
    (tmp_path / "proof").write_bytes(best.certificate)
    assert kernmatch.verify(tmp_path / "g.txt", best.pairs, tmp_path / "proof").optimal
    assert kernmatch.verify(PATH, best.pairs, best.certificate.decode()).optimal
    assert not kernmatch.verify(PATH, [("a", "b")]).optimal


@pytest.mark.parametrize("pairs,line", [([("a", "b")], None), ([("a", "b"), ("b", "c")], 2), ([("a", "z")], 1)])
def test_verify_rejects(pairs, line):
    with pytest.raises(kernmatch.VerificationError) as caught:
        kernmatch.verify(PATH, pairs, kernmatch.solve(PATH, "weight", certificate=True).certificate)
    assert caught.value.line == line


@pytest.mark.parametrize("outer,inner", [
    (2**400, 2**401 + 1), (2**62, 2**63 + 1), (-2**63, 1), (0.5, 2**53 + 1), (0.1, 0.21), (1e-300, 1e300),
    (Fraction(1, 3), Fraction(2, 3) + Fraction(1, 7**30)), (0.1, Fraction(1, 3)), (numpy.bool_(1), numpy.int8(3)),
    (Decimal("0.1"), Decimal("0.2000000000000000000000000000000000001")), (numpy.float32(1), numpy.uint64(2**64 - 1)),
])
def test_numbers_are_exact(outer, inner):
    best = kernmatch.solve([(0, 1, outer), (1, 2, inner), (2, 3, outer)], "weight")
    assert (best.pairs, best.exact_weight) == ([(1, 2)], Fraction(str(inner)))
    if isinstance(inner, int):
        assert best.weight == inner and type(best.weight) is int


def test_fractions_scale_the_options_too():
    edges = [(0, 1, Fraction(1, 3)), (2, 3, Fraction(2, 3))]
    assert kernmatch.solve(edges, single_cost=Fraction(1, 4)).exact_weight == Fraction(1, 3)
    assert kernmatch.solve(edges, "weight", at_least=1).answer is True
    assert kernmatch.solve(edges, "weight", at_least=1.01).answer is False


@pytest.mark.parametrize("matrix", [
    SQUARE, SQUARE.astype(numpy.float32), SQUARE.astype(object), numpy.asfortranarray(SQUARE), SQUARE.astype(">i4"),
    numpy.ma.masked_equal(SQUARE, 9), numpy.where(SQUARE == 9, math.inf, SQUARE), pandas.DataFrame(SQUARE),
    pandas.DataFrame(SQUARE)[[2, 0, 3, 1]], pandas.DataFrame(SQUARE).astype({1: float}),
    scipy.sparse.csr_matrix(SQUARE), scipy.sparse.lil_matrix(SQUARE), scipy.sparse.coo_array(SQUARE),
    scipy.sparse.csr_matrix(SQUARE).todense(),
])
@pytest.mark.filterwarnings("ignore:left out 1 forbidden pair")
def test_each_kind_of_matrix(matrix):
    best = kernmatch.solve(matrix, "size-then-cost", certificate=True)
    assert (best.pairs, best.weight) == ([(0, 1), (2, 3)], 5)
    assert kernmatch.verify(matrix, best).optimal


def test_two_sides():
    costs = numpy.array([[4, 1, 3, 9], [2, 1, 5, 9]])
    for matrix in costs, scipy.sparse.csc_matrix(costs):
        best = kernmatch.solve(matrix, "size-then-cost", certificate=True)
        assert (best.pairs, best.left_singles, best.right_singles) == ([(0, 1), (1, 0)], [], [2, 3])
        assert kernmatch.verify(matrix, best).optimal
    frame = pandas.DataFrame(costs, index=["Ann", "Bo"], columns=list("wxyz"))
    assert dict(kernmatch.solve(frame, "size-then-cost")) == {"Ann": "x", "Bo": "w"}
    assert kernmatch.solve([(1, 1), (1, 2), (2, 1)], bipartite=True).pairs == [(1, 2), (2, 1)]
    assert kernmatch.solve(networkx.complete_bipartite_graph(1, 3), bipartite=True, capacity=(2, 1)).size == 2


def test_what_is_assumed_gets_a_notice():
    with pytest.warns(kernmatch.Notice, match="weights were ignored") as caught:
        assert kernmatch.solve(PATH).notices
    assert caught[0].filename == __file__
    gaps = numpy.triu(SQUARE) + 0.0
    with pytest.warns(kernmatch.Notice, match="no edge; for edges of weight 0, use zero_edges=True|not symmetric"):
        assert kernmatch.solve(gaps, "size-then-cost").weight == 5
    rows = numpy.array([[0, 1, 3], [1, 2, 7], [2, 3, 3], [3, 4, 1]])
    with pytest.warns(kernmatch.Notice, match="source= and target="):
        kernmatch.solve(rows, "weight", zero_edges=True)
    assert kernmatch.solve(rows, "weight", source=0, target=1, weight=2).pairs == [(1, 2), (3, 4)]
    with pytest.warns(kernmatch.Notice, match="an edge in each row"):
        kernmatch.solve(pandas.DataFrame(rows[:, :2]))
    with pytest.warns(kernmatch.Notice, match="must be a NumPy array|one way"):
        assert "NumPy" in kernmatch.solve(SQUARE[:3, :3].tolist(), "weight").notices[0]
    assert kernmatch.solve(pandas.DataFrame(PATH, columns=["x", "y", "score"]), "weight").weight == 7


def test_directions():
    wishes = [("a", "b", 1), ("b", "a", 2), ("b", "c", 9)]
    for graph in wishes, network(networkx.DiGraph, wishes):
        assert kernmatch.solve(graph, "weight", mutual=True, combine="sum").weight == 3


@pytest.mark.parametrize("graph,options,error,text", [
    (5, {}, TypeError, "not int"),
    (None, {}, TypeError, "not NoneType"),
    (["ab"], {}, TypeError, "edge 0"),
    ([(1, 2), (1, 2, 3, 4)], {}, ValueError, "edge 1"),
    ([([], 1)], {}, TypeError, "unhashable"),
    ([(math.nan, 1)], {}, ValueError, "NaN"),
    ([(1, 2, "3")], {}, TypeError, "must be a number"),
    ([(1, 2, None)], {}, TypeError, "must be a number"),
    ([(1, 2, math.nan)], {}, ValueError, "edge 0"),
    ([(1, 2, math.inf)], {}, ValueError, "Inf"),
    ([(1, 2, 10**2001)], {}, ValueError, "edge 0"),
    (PATH, {"objective": "heavy"}, ValueError, "size-then-cost"),
    (PATH, {"threads": 1.5}, TypeError, "threads="),
    (PATH, {"sheet": 1}, ValueError, "for files"),
    (PATH, {"capacities": {"z": 2}}, ValueError, '"z"'),
    (PATH, {"capacity": (2, 1)}, ValueError, "two sides"),
    (PATH, {"rounds": 0}, ValueError, "1 or more"),
    (network(), {"weight": "cost"}, ValueError, "'cost'"),
    (SQUARE, {"vertices": [7]}, ValueError, "vertices="),
    (SQUARE * 1j, {}, TypeError, "real numbers"),
    (SQUARE[0], {}, ValueError, "2 dimensions"),
    (pandas.DataFrame({"source": [1], "target": [None]}), {}, ValueError, "row 0"),
    (pandas.DataFrame({"u": [1, 2], "v": [2, 3], "weight": [1, None]}), {}, ValueError, "'weight'.*row 1"),
    (pandas.DataFrame({"name": ["a"], "x": [1.5], "y": [2.5]}), {}, ValueError, "kernmatch.pair"),
    (pandas.DataFrame({"from": [1], "to": [2], "a": [1], "b": [2]}), {}, ValueError, "weight="),
    ("no such file", {}, FileNotFoundError, "no such file"),
    (PATH, {"time_limit": 0}, TimeoutError, "stopped"),
])
def test_errors(graph, options, error, text):
    with pytest.raises(error, match=text):
        kernmatch.solve(graph, **{"objective": "weight"} | options)


def test_files_are_found_from_the_current_folder_and_their_faults_located(tmp_path, monkeypatch):
    kernmatch.solve([])
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text("source,target,weight\na,b,1\nb,c,2\nc,d,much\n")
    with pytest.raises(kernmatch.InputError) as caught:
        kernmatch.solve("g.csv", "weight")
    fault = pickle.loads(pickle.dumps(caught.value))
    assert (fault.file, fault.line) == ("g.csv", 4) and "much" in fault.cause
    (tmp_path / "large.txt").write_text("1 2\n" * (1 << 22))
    assert kernmatch.solve("large.txt").pairs == [("1", "2")]


def test_an_obstruction_has_the_caller_s_names():
    with pytest.raises(kernmatch.InfeasibleError) as caught:
        kernmatch.solve([("hub", 1), ("hub", 2)], vertices=[3], perfect=True)
    proof = caught.value
    assert (proof.single, proof.barrier, sorted(proof.odd_parts)) == (2, ["hub"], [[1], [2], [3]])


def brute_force(edges, capacity):
    for count in range(len(edges) + 1):
        for chosen in itertools.combinations(edges, count):
            ends = [end for edge in chosen for end in edge[:2]]
            if all(ends.count(end) <= capacity.get(end, 1) for end in ends):
                yield count, sum(edge[2] for edge in chosen)


@pytest.mark.parametrize("seed", range(20))
def test_conditions_agree_with_brute_force(seed):
    chance = random.Random(seed)
    names = ["a", 1, (2, 3), "left:a", 4.5, "f"]
    edges = [(u, v, chance.randint(-3, 9)) for u, v in chance.sample(list(itertools.combinations(names, 2)), 9)]
    capacities = {name: chance.randint(0, 3) for name in chance.sample(names, 3)}
    plain, roomy = list(brute_force(edges, {})), list(brute_force(edges[2:], capacities))
    for options, want in [
        ({"objective": "size-then-cost", "pairs": 2}, min(w for count, w in plain if count == 2)),
        ({"objective": "weight", "capacities": capacities, "avoid": edges[:2]}, max(w for _, w in roomy)),
        ({"single_cost": 1.25}, min(plain, key=lambda option: option[1] - 2.5 * option[0])[1]),
    ]:
        best = kernmatch.solve(edges, vertices=names, certificate=True, **options)
        assert best.weight == sum(best.weights) == want
        assert kernmatch.verify(edges, best, vertices=names, **options).optimal


def test_single_costs_by_name():
    assert kernmatch.solve(PATH, single_cost=1, single_costs={"d": 100}).pairs == [("c", "d")]


def test_history_and_capacities_from_files_and_frames(tmp_path):
    (tmp_path / "before.csv").write_text("source,target\nc,b\na,Zed\n")
    for history in tmp_path / "before.csv", pandas.read_csv(tmp_path / "before.csv"), {"c": "b", "a": "Zed"}:
        with pytest.warns(kernmatch.Notice, match="Zed"):
            assert kernmatch.solve(PATH, "weight", avoid=history).weight == 6
    assert kernmatch.solve(PATH, "weight", capacities=io.StringIO("b,2\n")).weight == 10


def test_rounds_and_running_out():
    everybody = list(itertools.combinations(range(6), 2))
    rounds = kernmatch.solve(everybody, rounds=5).rounds
    assert unordered(pair for one in rounds for pair in one) == unordered(everybody)
    with pytest.raises(kernmatch.InfeasibleError, match="round 6") as caught:
        kernmatch.solve(everybody, rounds=6)
    assert [one.pairs for one in caught.value.rounds] == [one.pairs for one in rounds]
    assert unordered(kernmatch.solve(everybody, avoid=rounds[:4])) == unordered(rounds[4])
    with pytest.raises(kernmatch.InfeasibleError) as caught:
        kernmatch.solve(everybody, pairs=4)
    assert caught.value.most == 3


def test_trio_and_seed():
    five = list(itertools.combinations("abcde", 2))
    best = kernmatch.solve(five, trio=True, seed=5)
    (trio,) = best.trios
    assert trio[:2] in best.pairs and best.partners(trio[2]) == list(trio[:2])
    assert kernmatch.solve(five, trio=True, seed=5) == best
    assert len({tuple(kernmatch.solve(five, seed=seed)) for seed in range(1, 9)}) > 1


def test_a_picture_keeps_names_as_text():
    assert "&lt;script&gt;" in kernmatch.solve([("<script>", "b")], picture=True).picture


def test_a_picture_counts_the_singles_under_capacities():
    assert "3 pairs" in (picture := kernmatch.solve(PATH, "weight", capacity=2, picture=True).picture)
    assert " 0 single" in picture
