from pathlib import Path

import pytest

import udg


def test_pdf_and_png_come_as_bytes(tmp_path: Path):
    graph = udg.record(27)
    assert udg.draw(graph, tmp_path / "a.pdf") == (tmp_path / "a.pdf").read_bytes()
    udg.write(tmp_path / "b.pdf", graph)
    assert (tmp_path / "b.pdf").read_bytes() == (tmp_path / "a.pdf").read_bytes()
    png = udg.draw(graph, format="png", size="1in", dpi=200)
    assert max(int.from_bytes(png[16:20]), int.from_bytes(png[20:24])) == 200


def test_draw_takes_a_view():
    graph = udg.record(123)
    assert "46 points" in udg.draw(graph, view="layers")
    assert udg.draw(graph, view="conjugate") != udg.draw(graph)
    for wrong in ({"view": "side"}, {"view": "conjugate", "embedding": 2}, {"format": "csv"}):
        with pytest.raises(udg.InputError):
            udg.draw(graph, **wrong)
