"""Runs each example of the docs, those with Pyomo, PuLP and linopy among them. Their own assertions are the checks."""

import re

import bmc
import pytest
from samples import DEPOTS, ROOT

EXAMPLES = [
    pytest.param(code, id=f"{page}-{number}")
    for page in ("python.md", "other-modellers.md")
    for number, code in enumerate(re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL))
]


@pytest.mark.parametrize("code", EXAMPLES)
def test_an_example_holds(code, tmp_path):
    (tmp_path / "depots.bmod").write_text(DEPOTS)
    assert "assert " in code
    exec(code, {})


def test_an_smps_program_goes_through_the_same_call():
    model = ROOT / "models/hydro_thermal.bmod"
    bmc.run(model, write="h.cor")
    assert bmc.run("h.cor").objective == pytest.approx(bmc.run(model, mode="nested").objective)
