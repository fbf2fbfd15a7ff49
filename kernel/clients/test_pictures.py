"""A figure in space turns under a real mouse, and stays visible where scripts do not run."""

import nbformat
import pytest
from nbconvert import HTMLExporter
from playwright.sync_api import expect

CELLS = 'sys, err := sagbi.Parse("1 + x + y + z \\n 2 + x^2 - y \\n 1 - y^2 + x*z")\nplotting.MixedCells(sys)'


@pytest.fixture(scope="module")
def notebook(lab):
    """The notebook of one figure, run and saved in JupyterLab."""
    written = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELLS)])
    written.metadata.kernelspec = {"name": "gosagbi", "display_name": "Go (gosagbi)"}
    nbformat.write(written, lab.folder / "space.ipynb")
    lab.open("space.ipynb")
    lab.command("notebook:run-all-cells")
    expect(lab.cells.first.locator(".jp-OutputArea canvas")).to_be_visible()
    lab.command("docmanager:save")
    return nbformat.read(lab.folder / "space.ipynb", as_version=4)


def check_turns(page):
    canvas = page.locator(".jp-OutputArea canvas")

    def pixels():
        return canvas.evaluate("canvas => canvas.toDataURL()")

    first = pixels()
    canvas.hover()
    box = canvas.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + 0.8 * box["width"], box["y"] + 0.6 * box["height"], steps=4)
    page.mouse.up()
    assert pixels() != first
    canvas.dblclick()
    assert pixels() == first
    page.get_by_label("Pull the cells apart").fill("1.5")
    assert pixels() != first


def test_turns_in_jupyterlab(lab, notebook):
    lab.open("space.ipynb")
    check_turns(lab.page)


def test_an_untrusted_notebook_shows_the_still(lab, notebook):
    notebook.cells[0].source += "\n// changed elsewhere, so the signature no longer holds"
    nbformat.write(notebook, lab.folder / "untrusted.ipynb")
    lab.open("untrusted.ipynb")
    still = lab.page.get_by_alt_text("Mixed cells")
    expect(still).to_be_visible()
    assert still.evaluate("image => image.naturalWidth") == 1200
    expect(lab.page.locator(".jp-OutputArea canvas")).to_have_count(0)


def test_turns_offline_in_exported_html(lab, notebook):
    page = lab.page.context.browser.new_page(offline=True)
    page.set_content(HTMLExporter().from_notebook_node(notebook)[0])
    check_turns(page)
    page.close()
