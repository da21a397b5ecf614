import html
import os
import pickle
from pathlib import Path

import pandas
import pytest
import sluice
from support import KEYS, output

SPACE = {"größe 🙂": (0, 4), "staff": range(1, 6), "w": {"size": 2, "min": -1, "max": 1}}


def clinic(params, seed):
    cost = params["größe 🙂"] + params["staff"] + sum(params["w"]) + seed % 7 / 7
    return {"late": seed % 2 == 0, "cost": cost, "unnamed": object()}


@pytest.fixture(scope="module")
def result():
    return sluice.minimize(clinic, SPACE, outputs=["late", "cost"], objective="cost", **KEYS)


def test_each_field_is_an_attribute_in_snake_case(result):
    fields = result.to_dict()

    assert result.stop_reason == fields["stopReason"]
    assert result.gain.low == result.gain["low"] == fields["gain"]["low"]
    assert result.outputs["cost"].mean == result.outputs.cost.mean == result.mean == result.estimate
    assert result.start.params == {"größe 🙂": 2.0, "staff": 3, "w": [0.0, 0.0]}
    assert type(result.params["staff"]) is int
    assert "failed_evaluations" in dir(result)
    with pytest.raises(AttributeError, match=r"no field 'best'; it has .*stop_reason"):
        _ = result.best


def test_it_is_not_changed_through_what_it_gives(result):
    before = repr(result)

    result.params["w"].clear()
    result.to_dict()["recommendation"].clear()

    assert repr(result) == before == repr(pickle.loads(pickle.dumps(result)))
    assert "on fresh seeds" in str(result)


def test_the_dataframe_is_the_reports_csv(result):
    output(os.environ["SLUICE_COMMAND"], "report", result.folder, "--out", ".")
    written = pandas.read_csv("evaluations.csv").drop(columns=["evaluator", "version", "seconds"])

    table = result.dataframe()

    assert list(table) == list(written) and len(table) == result.evaluations
    pandas.testing.assert_frame_equal(table.drop(columns="error"), written.drop(columns="error"))


def test_a_notebook_gets_the_report_in_a_frame_of_its_own(result):
    page = result.report("report.html")

    frame = result._repr_html_()

    assert Path("report.html").read_text("utf-8") == page and "<script" in page
    assert frame.count("<") == 2 and f'srcdoc="{html.escape(page)}"' in frame


def test_the_bar_is_drawn_only_when_wanted(capsys):
    def line(params, seed):
        return params["x"] + seed % 5

    sluice.minimize(line, {"x": (0, 1)}, **KEYS)
    assert capsys.readouterr().err == ""

    result = sluice.minimize(line, {"x": (0, 1)}, progress=True, **KEYS)
    last = capsys.readouterr().err.split("\r")[-1]
    assert f"{result.evaluations}/300" in last and f"mean {result.mean:.5g}" in last
