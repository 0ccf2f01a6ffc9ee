import udg
import udg._book


def test_the_book_gives_no_graph_of_another_question(tmp_path, monkeypatch):
    entry = udg.record(7)
    udg.write(tmp_path / "moser.jsonl", entry)
    denser = udg.search(7, lattice="triangular", distances=[1, "sqrt(3)"], runs=1)[7]
    udg.write(tmp_path / "denser.jsonl", denser)
    monkeypatch.setattr(udg._book, "BOOK", tmp_path)
    assert denser.edges > entry.edges and udg.record(7) == entry
