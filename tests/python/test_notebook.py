import nbclient
import nbformat
import pytest
from jupyter_client.manager import start_new_kernel
from samples import DEPOTS, ENDLESS, ROOT, programs_in


@pytest.fixture
def kernel():
    manager, client = start_new_kernel()

    def execute(code, interrupt_at=None):
        """The outputs of a cell, by their kind."""
        outputs = {"stream": "", "display_data": "", "error": ""}

        def take(message):
            nonlocal interrupt_at
            content = message["content"]
            if message["msg_type"] in outputs:
                outputs[message["msg_type"]] += (content.get("text", "") + content.get("data", {}).get("text/html", "")
                                                 + "\n".join(content.get("traceback", [])))
            if interrupt_at and interrupt_at in outputs["stream"]:
                interrupt_at = None
                manager.interrupt_kernel()

        client.execute_interactive(code, output_hook=take, timeout=120)
        return outputs

    yield execute
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def test_a_cell_takes_variables_and_shows_its_table_and_report(kernel):
    kernel("%load_ext bmc\nrent = {'north': 1, 'south': 99}")
    outputs = kernel("%%bmc -i rent -o result --mode classic" + DEPOTS + "* </iframe><script>alert(1)</script>")
    assert "objective  15" in outputs["stream"]
    assert outputs["display_data"].count("<") == 2 and "&lt;title&gt;bmc report" in outputs["display_data"]
    assert kernel("print(result.objective)")["stream"] == "15\n"
    assert kernel("%%bmc\nscalar s;\ns = t;")["error"].startswith("model.bmod:3:5: error")


def test_interrupting_the_kernel_keeps_the_best_solution(kernel):
    kernel("import bmc")
    outputs = kernel("%%bmc -o result --mode single-tree\n" + ENDLESS, interrupt_at="%")
    assert outputs["error"] == ""
    assert kernel("print(result.status, result.objective >= 0)")["stream"] == "interrupted True\n"
    assert programs_in(".") == []


def test_the_notebook_runs_and_plots():
    notebook = nbformat.read(ROOT / "python/formulations.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)
