"""The objects that people hold are read as files are."""

import io
import math

import networkx
import numpy
import pandas
import pytest
import scipy.sparse

import kernmatch
import kernmatch.networkx
import kernmatch.scipy

PATH = [("a", "b", 1), ("b", "c", 5), ("c", "d", 1)]
COLUMNS = {"source": ["a", "b", "c"], "target": ["b", "c", "d"], "weight": [1, 5, 1]}
JOBS = {"worker": ["Ann", "Ann", "Bo", "Bo"], "task": ["p", "q", "p", "q"], "time": [50, 10, 12, 60]}


def network():
    graph = networkx.Graph()
    graph.add_weighted_edges_from(PATH)
    return graph


@pytest.mark.parametrize("make", [
    lambda: network().edges, lambda: network().edges(data=True), lambda: network().edges.data("weight"),
    lambda: network().adj, lambda: networkx.MultiGraph(network()).edges, lambda: COLUMNS,
    lambda: {title: numpy.array(cells) for title, cells in COLUMNS.items()},
    lambda: pandas.DataFrame(COLUMNS).to_dict("records"), lambda: pandas.DataFrame(COLUMNS).to_records(index=False),
])
def test_edges_in_many_forms(make):
    best = kernmatch.solve(make(), "weight")
    assert (best.weight, [set(pair) for pair in best]) == (5, [{"b", "c"}])


@pytest.mark.parametrize("make", [pandas.DataFrame, dict, lambda jobs: pandas.DataFrame(jobs).to_dict("records")])
def test_the_core_finds_the_columns(make):
    assert kernmatch.solve(make(JOBS), "size-then-cost").weight == 22
    grid = {"worker": ["Ann", "Bo", "Cy"], "Cook": [4, 2, 3], "Drive": [1, 9, 2], "Sort": [3, 5, 2]}
    assert kernmatch.solve(make(grid), "size-then-cost").pairs == [("Ann", "Drive"), ("Bo", "Cook"), ("Cy", "Sort")]


def test_neighbours_are_no_columns():
    assert kernmatch.solve({"Ann": ["p", "q"], "Bo": ["p", "r"]}).vertices == 5
    assert kernmatch.solve({"Ann": [1, 2], "Bo": [1, 3]}).vertices == 5


def test_polars():
    polars = pytest.importorskip("polars")
    assert kernmatch.solve(polars.DataFrame(JOBS), "size-then-cost").weight == 22
    people = polars.DataFrame({"name": list("abcd"), "x": [1, 9, 2, 7]})
    assert kernmatch.pair(people).pairs == [("a", "c"), ("b", "d")]
    assert kernmatch.pair(people, avoid=polars.DataFrame({"one": ["a"], "other": ["c"]})).weight == 13
    with pytest.raises(TypeError, match="collect"):
        kernmatch.pair(people.lazy())


@pytest.mark.filterwarnings("ignore::kernmatch.Notice")
@pytest.mark.parametrize("seed", range(40))
def test_zeros_mean_the_same_as_in_a_file(seed):
    chance = numpy.random.default_rng(seed)
    cells = chance.choice([0, 0, 1, 2.5, math.inf][:3 + seed % 3], chance.integers(2, 5, 2))
    text = "\n".join(",".join(map(str, row)) for row in cells)
    results = [kernmatch.solve(graph, "size-then-cost", bipartite=True, format="matrix")
               for graph in (cells, cells.tolist(), io.StringIO(text))]
    assert len({(best.size, best.weight) for best in results}) == 1


def test_nested_lists():
    square = [[4, 1, 3], [2, 9, 5], [3, 2, 2]]
    with pytest.raises(ValueError, match='format="matrix"'):
        kernmatch.solve(square, "size-then-cost", bipartite=True)
    assert kernmatch.solve(square, "size-then-cost", bipartite=True, format="matrix").weight == 5
    assert kernmatch.solve(square, "size-then-cost", bipartite=True, format="edgelist").weight == 10
    assert kernmatch.solve([[8, 3, 6, 9], [5, 7, 2, 6]], "size-then-cost").weight == 5


def test_totals_in_a_frame_are_refused():
    jobs = pandas.DataFrame(JOBS).pivot_table("time", "worker", "task", "sum", margins=True)
    with pytest.raises(ValueError, match="totals"):
        kernmatch.solve(jobs, "size-then-cost")


def test_earlier_pairs_in_many_forms():
    people = pandas.DataFrame({"name": list("abcd"), "x": [1, 9, 2, 7]})
    earlier = kernmatch.pair(people, annotate=True)
    by_month = pandas.DataFrame({"name": ["a", "b"], "January": ["c", "d"], "February": ["c", None]})
    for avoid in ([earlier.pairs], [set(earlier.pairs)], {"a": ["c"], "b": "d"}, io.StringIO(earlier.annotated),
                  by_month, by_month.set_index("name"), by_month.to_dict("list"), by_month.to_dict("records")):
        again = kernmatch.pair(people, avoid=avoid)
        assert (again.avoided, again.weight) == (2, 13), avoid
    places = pandas.DataFrame({"max": [2], "who": ["b"]})
    assert kernmatch.solve(PATH, "weight", capacities=places).weight == 6


def test_names_and_identifiers_in_a_frame():
    people = pandas.DataFrame({"First name": list("aabc"), "Last name": list("pqrs"), "Badge number": [9, 7, 500, 501],
                               "x": [1, 9, 2, 7]})
    best = kernmatch.pair(people)
    assert (best.pairs, best.columns) == ([("a p", "b r"), ("a q", "c s")], ["x"])


def test_notices_have_codes_and_files_can_be_inspected(tmp_path):
    (tmp_path / "t.csv").write_text("Marks\n\nName,Mark\nAnn,1\nBo,2\nCy,4\nAverage,2.3\n")
    reading = kernmatch.inspect(tmp_path / "t.csv")
    assert (reading.kind, reading.header_line) == ("people", 3)
    assert reading.columns == [("Name", "name"), ("Mark", "measure")]
    with pytest.warns(kernmatch.Notice) as caught:
        best = kernmatch.pair(tmp_path / "t.csv")
    assert [notice.message.code for notice in caught] == best.notice_codes == ["title", "totals"]


def test_the_drop_ins_follow_their_originals():
    path = networkx.Graph()
    path.add_weighted_edges_from([(0, 1, math.inf), (1, 2, 1), (2, 3, math.inf)])
    assert kernmatch.networkx.min_weight_matching(path, backend=None) == {(0, 1), (2, 3)}
    twice = scipy.sparse.coo_matrix((numpy.int8([100, 100, 1, 1, 1]), ([0, 0, 0, 1, 1], [0, 0, 1, 0, 1])))
    assert kernmatch.scipy.min_weight_full_bipartite_matching(twice)[1].tolist() == [1, 0]
