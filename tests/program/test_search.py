import csv
import json
import os
import re
import subprocess
from pathlib import Path

import numpy
import pytest
from conftest import ROOT, UDG, best, counts, json_lines, records, settings, udg

STRATEGIES = ["plain", "paper", "sweep", "anneal", "auto"]


@pytest.mark.parametrize("strategy", ["sweep", "auto"])
def test_reaches_table_2(strategy):
    result = udg("search", "--lattice", "moser", "--strategy", strategy, "--until", "published", "--runs", 2000)
    rows = [line.split() for line in result.text.splitlines()[1:]]
    assert [int(row[0]) for row in rows] == list(range(1, 101))
    assert rows[26][:4] == ["27", "81", "81", "0"]
    assert all(int(row[3]) >= 0 for row in rows)
    assert dict(counts("results/1")) == {int(row[0]): int(row[1]) for row in rows}
    with open("results/1/table.csv") as table:
        assert sum(int(row["classes"]) for row in csv.DictReader(table)) == len(records("results/1"))
    assert Path("results/1/report.html").exists()


def test_default_lattices_beat_the_paper_at_99_and_100():
    Path("goal.csv").write_text("n,edges\n49,180\n99,435\n100,441\n")
    udg("search", "--until", "goal.csv", "--runs", 500, "--out", "run")
    lattice = {record["n"]: record["lattice"] for record in records("run")}
    assert (lattice[49], lattice[100]) == ("moser", "sqrt2")


def test_until_never_steers_and_fails_when_missed():
    Path("goal.csv").write_text("n,edges\n5,10\n")
    words = ["search", "-n", 25, "--runs", 3]
    assert "n = 5" in udg(*words, "--until", "goal.csv", "--out", "a", status=1).errors
    udg(*words, "--out", "b")
    assert records("a") == records("b")


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_threads_do_not_change_the_records(strategy):
    for threads in (1, 3):
        udg("search", "--strategy", strategy, "-n", 30, "--runs", 3, "--threads", threads, "--out", threads)
    assert Path("1/records.jsonl").read_bytes() == Path("3/records.jsonl").read_bytes()


@pytest.mark.parametrize(
    "words",
    [
        "--lattice moser -n 60 --runs 40",
        "--strategy paper --lattice moser -n 16 --width 100 --runs 1",
        "--at 3000 --runs 1",
    ],
)
def test_vector_instructions_do_not_change_the_records(words):
    udg("search", *words.split(), "--out", "best")
    widths = ["sse2", "avx2", "avx512"]
    if (best_width := settings("best")["vectors"]) not in widths or os.environ.get("UDG_NATIVE") == "1":
        pytest.skip("this build has one path")
    for name in widths[: widths.index(best_width)]:
        udg("search", *words.split(), "--out", name, env={**os.environ, "UDG_VECTORS": name})
        assert settings(name)["vectors"] == name
        assert records(name) == records("best")
    assert "UDG_VECTORS" in udg("search", env={**os.environ, "UDG_VECTORS": "mmx"}, status=2).errors


@pytest.mark.parametrize("strategy", STRATEGIES[1:])
@pytest.mark.parametrize(("lattice", "n", "runs", "batch"), [("moser", 40, 6, 16), ("zeta24", 20, 2, 4)])
def test_backend_agrees_with_the_serial_reference(strategy, lattice, n, runs, batch):
    check_against_reference(strategy, lattice, str(n), runs, batch)


@pytest.mark.parametrize(
    "case",
    [
        ("anneal", "eisenstein:91+4", "@3000", 1, 4),
        ("anneal", "eisenstein:7", "@140", 2, 3),
        ("anneal", "eisenstein:7+4", "@1100", 1, 1),
        ("anneal", "sqrt2", "@70", 2, 1),
        ("sweep", "moser", "@66", 1, 1),
        ("spaced", "moser", "@40", 2, 2),
        ("sweep", "moser", "9", 1, 1, 70),
        ("paper", "moser", "9", 1, 1, 70),
    ],
    ids=str,
)
def test_shells_large_graphs_and_wide_beams_agree_with_the_serial_reference(case):
    check_against_reference(*case)


def check_against_reference(strategy, lattice, sizes, runs, batch, *width):
    if "UDG_REFERENCE" not in os.environ or not Path(os.environ["UDG_REFERENCE"]).exists():
        pytest.skip("the reference is not built")
    words = [os.environ["UDG_REFERENCE"], strategy, lattice, sizes, runs, batch, *width]
    expected = subprocess.run(list(map(str, words)), capture_output=True, text=True, check=True).stdout
    words = ["--triangle-free", "--min-distance", 0.3] if strategy == "spaced" else ["--strategy", strategy]
    words += ["--lattice", lattice, "--runs", runs, "--batch", batch, "--max-classes", 1]
    words += ["--at", sizes[1:]] if sizes.startswith("@") else ["-n", sizes]
    udg("search", *words, *(["--width", *width] if width else []), "--out", "run")
    found = [[x for point in record["points"] for x in point] for record in records("run")]
    assert found == [list(map(int, line.split())) for line in expected.splitlines()[:-1]]


def test_a_default_is_never_refused_and_its_teams_are_recorded():
    udg("search", "--threads", 128, "-n", 2000, "--time", 1, "--compact", "--out", "run")
    assert settings("run")["batch"] >= 128
    assert 1 < settings("run")["teams"]["most"] <= 128
    assert settings("run")["teams"]["held_by_memory_to"] == 0


def test_a_search_that_starts_never_dies_of_its_memory():
    words = ["search", "--lattice", "moser", "--strategy", "sweep", "-n", 20, "--batch", 770, "--max-classes", 1]
    statuses = set()
    for megabytes in (40.1, 42, 44, 48, 56, 80):
        more = ["--memory", f"{megabytes}M", "--runs", 6, "--out", megabytes]
        status = subprocess.run(list(map(str, [UDG, *words, *more])), capture_output=True, check=False).returncode
        assert (status == 0) == Path(str(megabytes)).exists()
        statuses.add(status)
    assert statuses == {0, 2}


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("lattice", ["l:13", "alpha:4", "moser-ring:2"])
def test_lattices_by_name(strategy, lattice):
    udg("search", "--strategy", strategy, "--lattice", lattice, "-n", 16, "--runs", 2, "--out", "run")
    assert dict(counts("run"))[16] >= 28
    assert settings("run")["filled_in"] == ""
    assert settings("run")["work"]["graphs" if strategy in ("plain", "paper", "sweep") else "moves"] > 100


def test_paper_finds_the_graph_with_81_edges():
    words = ["--lattice", "moser", "-n", 30, "--until", "27.csv", "--runs", 10_000, "--threads", 1]
    Path("27.csv").write_text("n,edges\n27,81\n")
    udg("search", "--strategy", "paper", *words, "--out", "run")
    assert best("run")[27] == 81


def test_the_width_varies_with_n():
    words = ["--strategy", "plain", "--lattice", "moser", "-n", 14, "--runs", 1, "--width"]
    udg("search", *words, "3, 12:20,14:5", "--database", "kept.npz", "--out", "run")
    kept = numpy.load("kept.npz")
    assert [len(kept[f"0_{n}"]) for n in range(10, 15)] == [3, 3, 20, 20, 5]
    assert "width_changes" in udg("search", "--resume", "--width", 3, "--out", "run", status=2).errors
    for bad in ("12:20", "3,12", "3,12:0", "3,12:4,12:5"):
        assert "--width" in udg("search", *words, bad, status=2).errors


def test_results_come_back_in_a_skewed_files_own_basis():
    omega = "(1+i*sqrt(3))/2"
    definition = {"name": "mine", "unit_squared": "1", "basis": [f"1+1000*{omega}", f"1000+1000001*{omega}"]}
    Path("mine.json").write_text(json.dumps(definition))
    assert len(json.loads(udg("lattice", "mine.json", "--json").text)["units"]) == 6
    udg("search", "--lattice", "mine.json", "-n", 19, "--runs", 5, "--out", "run")
    record = records("run")[-1]
    assert record["lattice"] == definition
    points = [(a + 1000 * b, 1000 * a + 1000001 * b) for a, b in record["points"]]
    steps = [(p[0] - q[0], p[1] - q[1]) for p in points for q in points]
    assert sum(a * a + a * b + b * b == 1 for a, b in steps) == 2 * record["edges"] == 84


def test_start_takes_a_drawing_or_records(small_run):
    udg("export", small_run, "--plane", "--out", "drawing.csv")
    for name, start in enumerate(["drawing.csv", small_run]):
        udg("search", "--start", start, "--strategy", "paper", "--width", 1, "-n", 20, "--runs", 1, "--out", name)
        assert best(str(name))[20] == 54
    assert settings("1")["lattices"] == ["moser"]
    assert "no coordinates" in udg("search", "--start", "drawing.csv", "--lattice", "triangular", status=2).errors


def test_scout_writes_lattices_that_search_takes():
    found = json_lines(udg("scout", "--degree", 4, "--largest-root", 11, "--top", 4, "--time", 0.05, "--json").text)
    written = {line["units"]: line["file"] for line in reversed(found[:4])}
    udg("search", "--lattice", written[18], "-n", 30, "--until", "published", "--runs", 1000)
    assert json.loads(udg("lattice", written[24], "--json").text)["symmetries"] == 24


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("search --bogus", "bogus"),
        ("serach", "serach"),
        ("search --strategy best", "strategy"),
        ("search --lattice l:7", "degenerate"),
        ("search --lattice missing.json", "missing.json"),
        ("search --max-vertices 0", "more than 0"),
        ("search --strategy beam", "sweep"),
        ("search --seed -1", "whole number"),
        ("search --seed 99999999999999999999999", "--seed"),
        ("search --device tpu", "tpu"),
        ("search --memory 2X", "--memory"),
        ("search --width -3", "whole number"),
        ("search --time nan", "number"),
        ("search --max-vertices 999999999", "limit"),
        ("search --width 99999999999999999999999", "limit"),
        ("search --strategy sweep --width 1000000", "limit"),
        ("search --memory 1M", "memory"),
        ("search --at 2000001", "limit"),
        ("search --at 1-2000000", "limit"),
        ("search --at 9-5", "backwards"),
        ("search --at 5,,6", "whole number"),
        ("search --at 0", "more than 0"),
        ("search --at 5 -n 9", "either"),
        ("search --at 20000 --strategy sweep", "limit"),
        ("search -n 50000", "--compact"),
        ("search --lattice eisenstein:7+1", "dependent"),
        ("search --database all.npz", "one lattice"),
        ("search --resume --out nowhere", "no search"),
    ],
)
def test_bad_usage_is_named_and_leaves_nothing(words, cause):
    assert cause in udg(*words.split(), status=2).errors
    assert not list(Path().iterdir())


def test_numbers_with_leading_zeros_are_decimal():
    udg("search", "-n", "010", "--seed", "008", "--runs", 1, "--out", "run")
    assert (settings("run")["max_vertices"], settings("run")["seed"]) == (10, 8)


def test_the_plain_python_check_of_the_record_page():
    script = re.search(r"```python\n(.*?)```", (ROOT / "docs/records/README.md").read_text(), re.DOTALL).group(1)
    printed = subprocess.run(["python3", "-c", script], cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["100", "441"]


def test_too_many_threads_in_the_environment_are_refused():
    udg("search", "-n", 5, "--runs", 1, "--out", "first")
    if settings("first")["backend"] != "openmp":
        pytest.skip("the backend is not OpenMP")
    refusal = udg("search", "-n", 5, "--out", "run", env=os.environ | {"OMP_NUM_THREADS": "1100"}, status=2)
    assert "OMP_NUM_THREADS is 1100" in refusal.errors
