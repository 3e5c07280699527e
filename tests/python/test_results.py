import math
import subprocess
import sys
from importlib.metadata import files
from pathlib import Path

import bmc
import pytest
from samples import DEPOTS, ROOT

COMMAND = Path(sys.executable).with_name("bmc")


def test_the_tables_of_a_solve():
    result = bmc.run(text=DEPOTS, data={"rent": {"north": 2, "south": 70}}, mode="classic")
    assert (result.status, result.objective, result.mode, result.exit_code) == ("optimal", 16, "classic", 0)
    assert list(result.variables["OPEN"].columns) == ["i", "level", "marginal"]
    assert dict(result.variables["open"][["i", "level"]].values) == {"north": 1, "south": 0}
    assert list(result.equations["demand"]["level"]) == [1, 1, 1]
    assert result.levels["serve(north,b)"] == 1
    assert result.iterations["upper"].iloc[0] == math.inf
    assert result.iterations["lower"].iloc[-1] == pytest.approx(16)
    assert "cycle" in result.output


@pytest.mark.parametrize("sense, sign", [("minimizing", 1), ("maximizing", -1)])
def test_the_cuts_hold_at_the_optimum_and_one_is_tight(sense, sign):
    model = DEPOTS.replace("minimizing", sense).replace("z =e=", f"({sign})*z =e=")
    result = bmc.run(text=model, mode="classic", cuts="single")
    terms = result.cut_terms
    slopes = (terms["slope"] * terms["variable"].map(result.levels)).groupby(terms["cut"]).sum()
    values = result.cuts["constant"].add(slopes, fill_value=0)
    counts = result.iterations[["optimality_cuts", "feasibility_cuts"]].sum(axis=1)
    assert list(result.cuts["cycle"]) == list(result.iterations["cycle"].repeat(counts))
    assert values[result.cuts["kind"] == "feasibility"].max() <= 1e-9
    assert (sign * values[result.cuts["kind"] == "optimality"]).max() == pytest.approx(8 + 5 + 2)


def test_the_cuts_of_stages_are_named():
    result = bmc.run(ROOT / "models/hydro_thermal.bmod", mode="nested")
    assert len(result.cuts) > 0 and result.cuts["source"].str.startswith("stage").all()


def test_each_solve_keeps_its_own_results():
    result = bmc.run(text=DEPOTS + "rent('south') = %rent%; solve depots minimizing z using mip;", define={"rent": 90})
    assert [solve.objective for solve in result.solves] == [22, 23]
    assert [list(solve.variables["open"]["level"]) for solve in result.solves] == [[0, 1], [1, 0]]
    assert list(result.parameters["rent"]["value"]) == [9, 90]


def test_a_conflict_and_a_ray():
    model = "variable z; positive variable x; equation e; e.. z =e= x; model m /all/; {} solve m using lp max z;"
    assert bmc.run(text=model.format("")).ray["x"] > 0
    result = bmc.run(text=model.format("z.up = -1;"))
    assert (result.status, result.objective, result.conflict["rows"]) == ("infeasible", None, ["e"])
    assert result.iterations.empty and result.cuts.empty and result.cut_terms.empty


def test_an_error_has_the_message_of_the_command_line_and_the_solves_before_it():
    Path("-m.bmod").write_text(DEPOTS + "abort 'enough';")
    with pytest.raises(bmc.ModelError) as caught:
        bmc.run("-m.bmod")
    assert str(caught.value) == subprocess.run([COMMAND, "./-m.bmod"], capture_output=True, text=True).stderr.rstrip()
    assert caught.value.result.objective == 22
    with pytest.raises(bmc.ModelError, match=r"^model\.bmod:1:\d+: error"):
        bmc.run(text="scalar s; s = t;")
    with pytest.raises(bmc.ModelError, match="none.bmod"):
        bmc.run("none.bmod")


def test_keywords_are_flags():
    result = bmc.run(text=DEPOTS, mode="classic", pareto=True, use_dual=False, verify=True, explain=True, gap=None)
    assert result.json["verify"]["agrees"] and "theta" in result.output
    assert len(bmc.run(text=DEPOTS, variant=["classic", "direct"]).solves) == 2
    with pytest.raises(ValueError, match="did you mean `--mode`"):
        bmc.run(text=DEPOTS, mdoe="classic")


def test_a_note_is_a_warning_and_text_finds_files_in_the_working_folder():
    Path("rest.gms").write_text(DEPOTS)
    with pytest.warns(bmc.ModelNote, match="'touch' is skipped"):
        assert bmc.run(text="$call touch x\n$include rest.gms").objective == 22


def test_the_command_has_its_libraries():
    version = subprocess.run([COMMAND, "--version"], capture_output=True, text=True, check=True).stdout
    assert version.startswith(f"bmc {bmc.__version__}")
    assert [bmc.run(text=DEPOTS, mode="direct", solver=solver).objective for solver in ("cbc", "highs")] == [22, 22]
    assert "HiGHS 1." in version
    notices = {file.parent.name for file in files("bmc") if "licenses" in file.parts}
    for library in ("cbc", "clp", "icu", "tbb", "pugixml", "absl", "fmt", "gfortran", "highs", "boost"):
        assert any(library in notice for notice in notices), library
