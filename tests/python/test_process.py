import json
import signal
import subprocess
import sys
import time

import pytest
from samples import ENDLESS, programs_in

SCRIPT = """import bmc, json, sys
result = bmc.run(text=sys.argv[1], show=True, mode="single-tree")
print(json.dumps([result.status, result.objective, len(result.variables["y"])]))"""


@pytest.fixture
def solving():
    """A Python that has shown the first row of a table."""
    with subprocess.Popen([sys.executable, "-c", SCRIPT, ENDLESS], stdout=subprocess.PIPE, text=True) as python:
        try:
            assert any("%" in line for line in python.stdout)
            assert programs_in(".")
            yield python
        finally:
            python.kill()


def test_an_interrupt_returns_the_best_solution(solving):
    solving.send_signal(signal.SIGINT)
    status, objective, columns = json.loads(solving.stdout.readlines()[-1])
    assert (status, columns) == ("interrupted", 50) and objective >= 0
    assert programs_in(".") == []


def test_the_program_ends_with_a_python_that_is_killed(solving):
    solving.kill()
    for _ in range(500):
        if not programs_in("."):
            break
        time.sleep(0.02)
    assert programs_in(".") == []
