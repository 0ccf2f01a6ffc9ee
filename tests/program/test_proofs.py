import csv
import json
import random
import re
import shutil
import signal
import time
from collections import Counter
from pathlib import Path

import networkx
import numpy as np
import pytest
from conftest import ROOT, best, counts, json_lines, start, udg, wait_for

RESULTS = ["table.csv", "records.jsonl", "graphs.jsonl", "parts.csv", "proof.json"]


def proof(directory):
    return json.loads(Path(directory, "proof.json").read_text())


def table(directory):
    return list(csv.DictReader(Path(directory, "table.csv").read_text().splitlines()))


def listed(directory):
    return json_lines(Path(directory, "graphs.jsonl").read_text())


def classes(path, n):
    text = udg("export", path, "-n", n, "--format", "graph6").stdout
    found = []
    for graph in map(networkx.from_graph6_bytes, text.split()):
        if not any(networkx.is_isomorphic(graph, other) for other in found):
            found.append(graph)
    return found


@pytest.mark.parametrize(
    ("name", "words"), [("moser", "-n 22"), ("moser-all", "-n 20 --all"), ("sqrt2", "-n 17 --lattice sqrt2")]
)
def test_the_first_sizes_of_a_stored_proof_come_out_the_same(name, words):
    stored = ROOT / "docs/proofs" / name
    udg("prove", *words.split(), "--out", "run")
    n = proof("run")["settled"]
    assert proof(stored)["finished"] and proof(stored)["settled"] > n
    assert Path(stored, "parts.csv").read_text().startswith(Path("run/parts.csv").read_text())
    assert table("run") == table(stored)[:n]
    assert sorted(set(counts(stored))) == [(int(row["n"]), int(row["edges"])) for row in table(stored)]
    if "--all" in words:
        assert listed("run") == [graph for graph in listed(stored) if graph["n"] <= n]


@pytest.mark.parametrize("name", ["moser", "moser-all", "sqrt2"])
def test_a_stored_proof_passes_its_check(name):
    text = udg("prove", "--check", ROOT / "docs/proofs" / name, "--time", 3).text
    assert "the whole tree of every size" in text and "no parts" not in text


def test_the_classes_are_those_that_networkx_tells_apart():
    udg("prove", "-n", 12, "--all", "--lattice", "triangular", "--distances", "1,sqrt(3)", "--out", "run")
    sizes = Counter(graph["n"] for graph in listed("run"))
    for row in table("run")[3:]:
        n = int(row["n"])
        assert (len(classes("run/graphs.jsonl", n)), sizes[n]) == (int(row["classes"]), int(row["graphs"]))
    assert "distances 1, sqrt(3)" in proof("run")["statement"]


def test_every_graph_that_a_search_kept_is_listed():
    def print_of(points):
        """Kept by the symmetries: 6 |z|^2 = p + q sqrt(33), where conjugation negates q."""
        a, b, c, d = (np.array(points, dtype=int)[:, None] - np.array(points, dtype=int)).T
        p = 6 * (a * a + a * b + b * b + c * c + c * d + d * d) + 10 * (a * c + b * d) + 5 * (a * d + b * c)
        q = b * c - a * d
        return min(tuple(sorted(map(tuple, np.sort(1000 * p + s * q).tolist()))) for s in (1, -1))

    udg("search", *"--lattice moser -n 16 --strategy plain --width 3000 --runs 3 --database all.npz".split())
    for n, least in [(10, 17), (13, 26), (16, 37)]:
        udg("prove", "--at", n, "--min-edges", least, "--out", n)
        kept = [
            g for g in json_lines(udg("export", "all.npz", "-n", n, "--format", "jsonl").text) if g["edges"] >= least
        ]
        assert len(kept) > 100
        assert {print_of(g["points"]) for g in kept} <= {print_of(g["points"]) for g in listed(str(n))}


def test_a_stored_proof_goes_on_and_can_end_at_what_it_has_settled():
    shutil.copytree(ROOT / "docs/proofs/moser", "run")
    before = proof("run")
    udg("prove", "--resume", "-n", before["settled"] + 1, "--time", 2, "--out", "run", status=1)
    assert not proof("run")["finished"]
    udg("prove", "--resume", "-n", before["settled"], "--out", "run")
    assert proof("run")["finished"] and proof("run")["sizes"] == before["sizes"]


def test_results_do_not_depend_on_threads_stops_or_kills():
    words = ["prove", "--at", 19, "--min-edges", 47, "--quiet"]
    udg(*words, "--threads", 3, "--out", "whole")
    udg(*words, "--threads", 1, "--out", "parts", "--time", 0.2, status=1)
    for ending in (signal.SIGTERM, signal.SIGKILL):
        process = start("prove", "--resume", "--threads", 1, "--out", "parts")
        time.sleep(0.3)
        process.send_signal(ending)
        process.communicate(timeout=100)
    with open("parts/graphs.jsonl", "a") as torn:
        torn.write('{"version":1,"n":19,"ed')
    udg("prove", "--resume", "--out", "parts")
    assert proof("whole")["listed"]["graphs"] == len(listed("whole")) > 1000
    for name in RESULTS:
        assert Path("parts", name).read_bytes() == Path("whole", name).read_bytes()


def test_an_unfinished_proof_claims_only_the_sizes_that_it_has_settled():
    process = start("prove", "-n", 40, "--all", "--out", "run")
    wait_for(Path("run/proof.json"))
    process.send_signal(signal.SIGINT)
    errors = process.communicate(timeout=100)[1].decode()
    settled = proof("run")["settled"]
    assert (process.returncode, proof("run")["finished"]) == (1, False)
    assert f"{settled} of 40 sizes are settled" in errors
    assert settled == len(table("run")) == len(best("run")) == len(proof("run")["sizes"]) < 40


def test_a_long_list_takes_little_memory():
    process = start("prove", "--at", 12, "--min-edges", 11, "--out", "run")
    wait_for(Path("run/graphs.jsonl"))
    while Path("run/graphs.jsonl").stat().st_size < 100 << 20 and process.poll() is None:
        time.sleep(0.05)
    peak = re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{process.pid}/status").read_text())
    process.kill()
    process.communicate()
    Path("run/graphs.jsonl").unlink()
    assert int(peak[1]) < 60 << 10


def test_a_finished_proof_goes_on_to_larger_sizes_and_to_nothing_else():
    udg("prove", "-n", 8, "--triangle-free", "--out", "run")
    udg("prove", "-n", 10, "--resume", "--out", "run")
    udg("search", "-n", 10, "--lattice", "moser", "--triangle-free", "--runs", 30, "--out", "found")
    assert best("run") == best("found")
    assert "triangle-free" in udg("verify", "run").text
    before = {path: path.read_bytes() for path in Path("run").iterdir()}
    for words in ["-n 9", "--all", "--lattice sqrt2", "--min-distance 1", "--at 10 --min-edges 12"]:
        assert "do not match" in udg("prove", "--resume", "--out", "run", *words.split(), status=2).errors
    assert "already holds" in udg("prove", "-n", 5, "--out", "run", status=2).errors
    assert "holds a proof" in udg("search", "--resume", "--out", "run", status=2).errors
    assert "holds a proof" in udg("merge", "run", "--book", "run", status=2).errors
    assert before == {path: path.read_bytes() for path in Path("run").iterdir()}


def test_a_proof_leaves_other_files_alone(small_run):
    Path("mine").mkdir()
    Path("mine/graphs.jsonl").write_text("mine")
    for folder in ("mine", small_run):
        assert "no proof to resume" in udg("prove", "-n", 5, "--all", "--resume", "--out", folder, status=2).errors
    assert Path("mine/graphs.jsonl").read_text() == "mine"


def test_a_list_that_has_lost_graphs_is_refused():
    udg("prove", "-n", 8, "--all", "--out", "run")
    Path("run/graphs.jsonl").write_text("")
    assert "lost some" in udg("prove", "--resume", "--out", "run", status=2).errors


def contents(directory):
    return {path.name: path.read_bytes() for path in Path(directory).iterdir()}


def one_step(*words):
    """Returns whether the proof in run is finished. However short a call is, it takes one step."""
    process = start("prove", *words, "--resume", "--time", 1e-9, "--out", "run")
    errors = process.communicate(timeout=100)[1]
    assert process.returncode in (0, 1), errors
    return process.returncode == 0


@pytest.mark.parametrize(("seed", "words"), list(enumerate(["-n 9 --all", "--at 9 --min-edges 15"])))
def test_a_list_is_believed_only_while_it_is_undamaged(seed, words):
    chance = random.Random(seed)
    udg("prove", *words.split(), "--out", "whole")
    path, is_finished, refusals = Path("run/graphs.jsonl"), False, 0
    while not is_finished:
        is_finished = one_step(*words.split())
        if (sound := path.read_bytes()) and (is_finished or chance.random() < 0.3):
            at = chance.randrange(len(sound))
            path.write_bytes(sound[:at] + bytes([sound[at] ^ 1 << chance.randrange(7)]) + sound[at + 1 :])
            before = contents("run")
            assert "graphs.jsonl is damaged" in udg("prove", "--resume", "--out", "run", status=2).errors
            assert contents("run") == before
            path.write_bytes(sound)
            refusals += 1
    assert refusals > 0
    assert [contents("run")[name] for name in RESULTS] == [contents("whole")[name] for name in RESULTS]


def test_a_proof_can_end_at_the_size_that_it_calls_settled_wherever_it_stopped():
    udg("prove", "-n", 5, "--all", "--out", "whole")
    endings = 0
    while not one_step("-n", 7, "--all") and proof("run")["settled"] <= 5:
        if proof("run")["settled"] == 5:
            ended = shutil.copytree("run", f"ended{(endings := endings + 1)}")
            assert "settled 5," in udg("prove", "--resume", "-n", 4, "--out", ended, status=2).errors
            udg("prove", "--resume", "-n", 5, "--out", ended)
            assert (proof(ended), listed(ended)) == (proof("whole"), listed("whole"))
    assert endings > 3
    udg("prove", "--resume", "-n", 7, "--out", ended)
    udg("prove", "--resume", "--out", "run")
    assert (proof(ended), listed(ended)) == (proof("run"), listed("run"))


def test_short_calls_get_past_the_searches_for_graphs_to_beat():
    for _ in range(12):
        one_step("-n", 56, "--min-distance", 1)
    assert proof("run")["settled"] >= 3


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--lattice alpha:3 -n 5", "infinitely many"),
        ("-n 57", "over the limit"),
        ("", "name the size"),
        ("--at 5", "go together"),
        ("--at 5 --min-edges 4 --all", "either"),
    ],
)
def test_a_bad_question_is_refused_before_anything_is_written(words, message):
    assert message in udg("prove", *words.split(), status=2).errors
    assert not list(Path().iterdir())
