import collections
import io

import numpy
import pandas
import pytest
import scipy.optimize
import scipy.spatial

import kernmatch

TEXT = "name,x,team\nAnn,1,red\nBo,9,blue\nCy,2.5,red\nDi,7,blue\n"
PEOPLE = pandas.read_csv(io.StringIO(TEXT))
Person = collections.namedtuple("Person", PEOPLE.columns)


@pytest.mark.parametrize("make", [
    lambda: PEOPLE, lambda: PEOPLE.set_index("name"), lambda: PEOPLE.convert_dtypes(), lambda: io.StringIO(TEXT),
    lambda: PEOPLE.astype({"team": "category"}), lambda: PEOPLE.to_dict("list"), lambda: PEOPLE.to_dict("records"),
    lambda: PEOPLE.to_records(index=False), lambda: [Person(*row) for row in PEOPLE.values],
])
def test_each_kind_of_table(make):
    assert kernmatch.pair(make()).pairs == [("Ann", "Cy"), ("Bo", "Di")]
    mixed = kernmatch.pair(make(), different="team", certificate=True)
    assert (mixed.size, mixed.weight) == (2, 12.5)
    assert kernmatch.verify(make(), mixed, points=True, different="team").optimal
    with pytest.raises(kernmatch.VerificationError):
        kernmatch.verify(make(), mixed, points=True)
    assert kernmatch.pair(make(), avoid=[("Cy", "Ann")], calipers={"x": 5}).pairs == [("Bo", "Di")]


def test_rows_are_named_by_place_index_or_id():
    x = [1, 9, 2, 7]
    for table in x, numpy.array(x), numpy.array([x]).T, [[cell] for cell in x], pandas.DataFrame({"x": x}):
        assert kernmatch.pair(table).pairs == [(0, 2), (1, 3)]
    assert kernmatch.pair(pandas.Series(x, index=list("abcd"))).pairs == [("a", "c"), ("b", "d")]
    frame = pandas.DataFrame({"patient id": [700, 20, 10, 600], "x": x}, index=[5, 6, 8, 9])
    assert kernmatch.pair(frame).pairs == [(700, 10), (20, 600)]
    assert kernmatch.pair(frame[["x"]], avoid=[(5, 8), (5, 9)]).pairs == [(5, 6), (8, 9)]
    assert kernmatch.pair(frame[["x", "patient id"]], id="patient id").pairs == [(700, 10), (20, 600)]
    rounds = kernmatch.pair(["Ann", "Bo", "Cy", "Di"], rounds=3).rounds
    assert sorted(partner for one in rounds for partner in one.partners("Ann")) == ["Bo", "Cy", "Di"]


def test_floats_are_not_mistaken_for_grouped_digits():
    assert kernmatch.pair([1.001, 1.003, 12.345, 12.349]).weight == 0.006


def test_two_tables_agree_with_scipy():
    left, right = numpy.random.default_rng(1).random((2, 40, 3))
    costs = scipy.spatial.distance.cdist(left[:30], right)
    rows, columns = scipy.optimize.linear_sum_assignment(costs)
    best = kernmatch.pair(left[:30], right, certificate=True)
    assert best.pairs == list(zip(rows, columns))
    assert best.weight == pytest.approx(costs[rows, columns].sum())
    assert sorted(best.right_singles) == sorted(set(range(40)) - set(columns))
    assert kernmatch.verify(left[:30], best, points=True, other=right).optimal


def test_between_puts_the_smaller_group_left():
    study = pandas.DataFrame({"age": [30, 41, 50, 40, 33], "treated": [False, False, False, True, True]})
    best = kernmatch.pair(study, between="treated", annotate=True, picture=True)
    assert (best.pairs, best.singles) == ([(3, 1), (4, 0)], [2])
    assert abs(best.balance["age"].after) < abs(best.balance["age"].before)
    assert pandas.read_csv(io.StringIO(best.annotated))["partner"].fillna(-1).tolist() == [4, 3, -1, 1, 0]
    assert best.picture.count("<svg") == 1


def test_a_frame_goes_with_a_file():
    best = kernmatch.pair(pandas.DataFrame({"x": [8.9]}, index=[(1, 2)]), io.StringIO(TEXT), columns="x")
    assert best.pairs == [((1, 2), "Bo")]


@pytest.mark.parametrize("table,options,error,text", [
    (PEOPLE, {"columns": ["y"]}, ValueError, "no column 'y'"),
    (numpy.ones((4, 2)), {"columns": [2]}, ValueError, "no column 2"),
    (PEOPLE, {"id": "team"}, ValueError, "repeated"),
    (PEOPLE, {"metric": "taxi"}, ValueError, "manhattan"),
    (PEOPLE.assign(x=[1, None, 2, 3]), {}, kernmatch.InputError, "line 2.*missing"),
    (PEOPLE[:0], {}, ValueError, "no rows"),
    ({"x": [1], "y": [1, 2]}, {}, ValueError, "lengths"),
    (None, {}, TypeError, "NoneType"),
    (PEOPLE, {"max_distance": 0.1, "perfect": True}, kernmatch.InfeasibleError, "single"),
])
def test_errors(table, options, error, text):
    with pytest.raises(error, match=text):
        kernmatch.pair(table, **options)
