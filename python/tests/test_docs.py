import re
import subprocess

import pytest
from conftest import ROOT

import udg


@pytest.mark.parametrize(
    "page",
    [
        "docs/tutorial.md",
        "docs/python.md",
        "docs/objectives.md",
        "docs/constructions.md",
        "docs/colouring.md",
        "docs/embedding.md",
        "docs/figures.md",
        "docs/structure.md",
        "README.md",
        "python/README.md",
    ],
)
def test_the_code_of_a_page_runs(page, program):
    names = {}
    for language, code in re.findall(r"```(\w+)\n(.*?)```", (ROOT / page).read_text(), re.DOTALL):
        if language == "python":
            exec(code, names)
        elif code.startswith("udg "):
            subprocess.run([program, *code.split()[1:]], capture_output=True, check=True)
    assert any(isinstance(value, udg.Graph | udg.PointSet) and value.edges > 0 for value in names.values())
