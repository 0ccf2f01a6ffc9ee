"""pdflatex compiles the tables and the figures that docs/figures.md describes."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
UDG = os.environ.get("UDG", str(ROOT / "build/udg"))
BOOK = ROOT / "docs/records"


@pytest.fixture(autouse=True)
def in_scratch_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*words):
    result = subprocess.run(list(map(str, words)), capture_output=True, text=True, errors="replace", check=False)
    assert result.returncode == 0, result.stdout[-3000:] + result.stderr
    return result.stdout


def typeset(body, preamble=""):
    """Returns the words on the pages. Nothing may stick out of a page."""
    Path("paper.tex").write_text(
        rf"\documentclass{{article}}{preamble}\parindent=0pt\begin{{document}}{body}\end{{document}}"
    )
    assert "Overfull" not in run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
    return " ".join(run("pdftotext", "-layout", "paper.pdf", "-").split())


def test_a_table_of_several_pages_compiles():
    run(UDG, "report", BOOK, "--at", "1-100,123", "--out", "table.tex")
    text = typeset(r"\input{table}")
    assert "21 57 57 0 moser" in text and "123 583" in text


def test_the_name_of_a_lattice_stays_text():
    name = r"$\stop$ 50% #1 & x"
    Path("odd.json").write_text(json.dumps({"name": name, "basis": ["1", "i"]}))
    run(UDG, "search", "--lattice", "odd.json", "--triangle-free", "-n", 4, "--runs", 2, "--out", "run")
    run(UDG, "report", "run", "--at", 4, "--out", "table.tex")
    assert name in typeset(r"\input{table}")
    assert "triangle-free" in Path("table.tex").read_text()


def test_pdf_and_png_figures_compile_at_their_own_size():
    run(UDG, "draw", BOOK, "-n", 123, "--view", "layers", "--out", "layers.pdf")
    run(UDG, "draw", BOOK, "-n", 49, "--size", "8cm", "--dpi", 300, "--out", "plain.png")
    text = typeset(r"\includegraphics{layers.pdf}\par\includegraphics{plain.png}", r"\usepackage{graphicx}")
    assert "46 points 41 points 36 points" in text
    assert run("pdfimages", "-list", "paper.pdf").splitlines()[2].split()[-4:-2] == ["300", "300"]


def test_tikz_figures_compile():
    if subprocess.run(["kpsewhich", "tikz.sty"], capture_output=True, check=False).returncode != 0:
        pytest.skip("TikZ is in Debian's texlive-pictures")
    run(UDG, "draw", BOOK, "-n", 49, "--view", "layers", "--labels", "--colour", "--out", "layers.tex")
    run(UDG, "draw", BOOK, "-n", 4321, "--out", "density.tex")
    assert typeset(r"\input{layers}\par\input{density}", r"\usepackage{tikz}").count("7 points") == 7
