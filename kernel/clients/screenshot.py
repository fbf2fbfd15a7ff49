"""Runs notebooks in real JupyterLab, and saves pictures of them, one for each screenful."""

import argparse
import shutil
from pathlib import Path

from browser import Lab, jupyterlab
from notebooks import all_notebooks


def photograph_pages(lab: Lab, stem: Path) -> None:
    lab.page.set_viewport_size({"width": 1100, "height": 1600})
    lab.page.wait_for_timeout(1500)  # for the layout and MathJax
    scroller = lab.page.locator(".jp-Notebook .jp-WindowedPanel-outer")
    length, window = scroller.evaluate("e => [e.scrollHeight, e.clientHeight]")
    overlap = 60
    for number, top in enumerate(range(0, length - overlap, window - overlap), 1):
        scroller.evaluate("(e, top) => { e.scrollTop = top }", top)
        lab.page.wait_for_timeout(300)
        path = f"{stem}-{number}.png"
        lab.page.screenshot(path=path)
        print(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: all under notebooks/")
    parser.add_argument("--out", type=Path, required=True, help="the folder for the pictures")
    parser.add_argument("--dark", action="store_true", help="use the dark theme")
    parser.add_argument("--saved", action="store_true", help="show the saved outputs, untrusted; run nothing")
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    with jupyterlab(arguments.dark) as lab:
        for path in arguments.notebooks or all_notebooks():
            shutil.copy(path, lab.folder)
            lab.open(path.name)
            lab.command("application:toggle-left-area")
            if not arguments.saved:
                lab.command("notebook:run-all-cells")
            photograph_pages(lab, arguments.out / path.stem)


if __name__ == "__main__":
    main()
