"""The examples of the guide and of the docstrings run as they are written."""

import doctest
import re
import shutil
from pathlib import Path

import matplotlib
import pytest
from matplotlib import pyplot

import sectio

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.filterwarnings("error::sectio.SectioWarning")


@pytest.mark.parametrize("page", ["python.md", "from-sectionproperties.md", "gallery.md"])
def test_the_examples_of_a_page(page, tmp_path, monkeypatch):
    matplotlib.use("agg")
    monkeypatch.chdir(tmp_path)
    shutil.copy(ROOT / "fixtures" / "extrusion.dxf", "die.dxf")
    examples = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)
    # test_dask.py runs the same on a cluster of its own.
    examples = [example for example in examples if "dask" not in example]
    assert examples
    names = {}
    for example in examples:
        exec(example, names)
    pyplot.close("all")


@pytest.mark.parametrize("module", [sectio, sectio._material, sectio._section, sectio._study, sectio.shapes])
def test_the_examples_of_the_docstrings(module):
    failed, tried = doctest.testmod(module)
    assert tried and not failed
