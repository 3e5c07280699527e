import math

import bmc
import numpy as np
import pandas as pd
import pytest
from samples import DEPOTS

LONG = pd.DataFrame({"from": ["a", "a", "b"], "to": ["x", "y", "y"], "cost": [1.0, 0.1 + 0.2, 3]})
WIDE = LONG.pivot(index="from", columns="to", values="cost")
RECORDS = [("a", "x", 1), ("a", "y", 0.1 + 0.2), ("b", "y", 3)]


def rows(frame):
    return list(frame.itertuples(index=False, name=None))


def given(declarations, **data):
    return bmc.run(text=declarations + "abort.noError 'done';", data=data)


@pytest.mark.parametrize("cost", [
    LONG, LONG[::-1], WIDE, WIDE.rename_axis(index=None, columns=None), LONG.set_index(["from", "to"]),
    LONG.set_index(["from", "to"])["cost"], LONG.astype({"from": "category", "cost": "Float64"}),
    {(i, j): value for i, j, value in RECORDS}, {"a": {"x": 1, "y": 0.1 + 0.2}, "b": {"y": np.int64(3)}},
])
def test_a_parameter_in_every_shape(cost):
    table = given("set i /a, b/, j /x, y/; parameter c(i,j) /b.x 7/;", c=cost).parameters["c"]
    assert list(table.columns) == ["i", "j", "value"]
    assert rows(table) == RECORDS


@pytest.mark.parametrize("members", [
    ["b", "a"], ("b", "a"), np.array(["b", "a"]), pd.Index(["b", "a"]), pd.Series(["b", "a", "b"]),
    pd.DataFrame({"town": ["b", "a"]}), pd.Series({"b": True, "c": False, "a": True}), {"b": 1, "a": 2}.keys(),
])
def test_a_set_in_every_shape_keeps_its_order(members):
    assert rows(given("set i /a, b, c/;", i=members).sets["i"]) == [("b",), ("a",)]


@pytest.mark.parametrize("arcs", [LONG[["from", "to"]], [row[:2] for row in RECORDS], WIDE.notna()])
def test_a_set_of_pairs(arcs):
    assert rows(given("set i /a, b/, j /x, y/, arc(i,j);", arc=arcs).sets["arc"]) == [row[:2] for row in RECORDS]


def test_labels_stay_text():
    labels = ["007", "1e3", "it's \"x\"", "a,b /; $include x", " padded ", "two\nlines", "Zürich", "=1+1", "%n%", "NA"]
    result = given("set i; parameter p(i);", i=labels, p={label: k + 1 for k, label in enumerate(labels)})
    assert rows(result.parameters["p"]) == [(label, k + 1) for k, label in enumerate(labels)]


def test_numbers_and_dates_as_labels():
    days = pd.date_range("2026-03-01", periods=2)
    result = given("set t, d; parameter p(t);", t=range(2025, 2027), d=days, p=pd.Series([5], index=[2026.0]))
    assert rows(result.parameters["p"]) == [("2026", 5)]
    assert rows(result.sets["d"]) == [("2026-03-01",), ("2026-03-02",)]


def test_scalars_special_values_and_nothing():
    result = given("set i /a, b/, s(i) /a/; parameter p(i), q(i) /a 1/; scalar f /1/;",
                   f=2.5, p={"a": -math.inf, "b": None}, q={}, s=[])
    assert rows(result.parameters["f"]) == [(2.5,)]
    low, missing = result.parameters["p"]["value"]
    assert low == -math.inf and math.isnan(missing)
    assert result.parameters["q"].empty and result.sets["s"].empty


@pytest.mark.parametrize("data, words", [
    ({"rnet": {"north": 1}}, "rnet"), ({"rent": {"west": 1}}, "west"), ({"rent": ["north"]}, "rent"),
    ({"cost": {"north": 1}}, "cost"), ({"rent": {"north": 1, "NORTH": 2}}, "twice"), ({"open": {"north": 1}}, "open"),
    ({"rent": pd.Series([1, 2], index=["north", "north"])}, "twice"), ({"rent": {"north": math.nan}}, "NA"),
])
def test_data_that_does_not_fit_the_model_is_named(data, words):
    with pytest.raises(bmc.ModelError, match=words):
        bmc.run(text=DEPOTS, data=data)


@pytest.mark.parametrize("rent", [object(), {"north": "dear"}, {None: 1}, {"north": 1, ("south", "a"): 2}])
def test_data_that_is_no_data_is_named(rent):
    with pytest.raises(ValueError, match="the data of 'rent'"):
        bmc.run(text=DEPOTS, data={"rent": rent})
