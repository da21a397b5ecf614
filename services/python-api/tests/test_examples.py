import sys

import nbformat
from nbclient import NotebookClient
from support import PATIENCE, ROOT, output, python_blocks


def test_the_notebook_runs(tmp_path, monkeypatch):
    for variable in ("JUPYTER_DATA_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(variable, str(tmp_path / variable))
    notebook = nbformat.read(ROOT / "examples/notebook/newsvendor.ipynb", as_version=4)
    broken = (
        "def broken(params, seed):\n    return params['in a cell']\n"
        "try:\n    sluice.minimize(broken, {'x': (0, 1)}, evaluations=5, workers=2)\n"
        "except sluice.StudyFailedError as error:\n    print(error)"
    )
    notebook.cells.append(nbformat.v4.new_code_cell(broken))

    NotebookClient(notebook, timeout=PATIENCE, startup_timeout=PATIENCE).execute()

    outputs = [each for cell in notebook.cells for each in cell.get("outputs", [])]
    pages = "".join(each.get("data", {}).get("text/html", "") for each in outputs)
    printed = "".join(each.get("text", "") for each in outputs)
    assert "<iframe" in pages and "<table" in pages
    assert " evaluations/s" in printed
    assert "same answer: True" in printed
    assert "return params['in a cell']" in printed


def test_the_manuals_calls_run():
    calls = [block for block in python_blocks("docs/python.md") if "sluice." in block]

    printed = output(sys.executable, "-c", "\n".join(each for each in calls if "kafka" not in each))

    assert "on fresh seeds" in printed
