import nbformat
import pytest
from nbconvert import HTMLExporter

from harness import ROOT
from notebooks import all_notebooks, broken_promises, execute, read


@pytest.mark.parametrize("path", all_notebooks(), ids=lambda path: path.stem)
def test_notebook(installed, path):
    notebook = read(path)
    nbformat.validate(notebook)
    assert broken_promises(notebook) == [], "the saved outputs are stale: run make notebooks"
    assert execute(notebook) + broken_promises(notebook) == []


def test_the_checks_can_fail(installed):
    notebook = nbformat.v4.new_notebook()
    notebook.cells = [
        nbformat.v4.new_code_cell("462", metadata={"gosagbi": {"expect": ["462", "46", "62"]}}),
        nbformat.v4.new_code_cell('display.Slider("n", 1, 0, func(n int) int { return 1 / n })'),
        nbformat.v4.new_code_cell('display.Show(fmt.Errorf("bad"))'),
    ]
    assert len(broken_promises(notebook)) == 6
    (slider,) = execute(notebook)
    assert slider.startswith("slider n = 0") and "divide by zero" in slider
    assert [problem.split(":")[0] for problem in broken_promises(notebook)] == [
        "cell 1 does not show '46'",
        "cell 1 does not show '62'",
        "cell 3 failed",
    ]


def test_pictures_survive_export_to_html():
    notebook = read(ROOT / "notebooks" / "quickstart.ipynb")
    assert 'src="data:image/png' in HTMLExporter().from_notebook_node(notebook)[0]
    # Only this template reads a picture's description.
    page, _ = HTMLExporter(template_name="classic").from_notebook_node(notebook)
    assert 'alt="Figure: 462 solutions' in page
