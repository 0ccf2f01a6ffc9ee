import itertools
import json
import signal
import subprocess
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from conftest import BOOK, UDG, counts, json_lines, udg

PETERSEN = b"IheA@GUAo\n"


def connected(n):
    return subprocess.run(["nauty-geng", "-cq", str(n)], capture_output=True, check=True).stdout


def as_graph6(*graphs):
    return b"".join(nx.to_graph6_bytes(nx.convert_node_labels_to_integers(g), header=False) for g in graphs)


def answers(graphs, *words, status=0):
    return json_lines(udg("embed", "--json", "--time", 200, *words, input=graphs, status=status).text)


def check_drawing(line, answer):
    graph = nx.from_graph6_bytes(line)
    z = np.array(answer["plane"]) @ [1, 1j]
    assert len(z) == len(graph)
    assert all(abs(abs(z[a] - z[b]) - 1) < 1e-9 for a, b in graph.edges)
    assert all(abs(a - b) > 1e-4 for a, b in itertools.combinations(z, 2))


@pytest.mark.parametrize(("n", "published"), [(7, 222), (8, 1313)])
def test_each_small_graph_gets_the_published_verdict(n, published):
    graphs = connected(n)
    found = answers(graphs, status=1)
    assert Counter(each["verdict"] for each in found) == {"yes": published, "no": len(graphs.split()) - published}
    for line, answer in zip(graphs.split(), found, strict=True):
        assert answer["reason"]
        if answer["verdict"] == "yes":
            check_drawing(line, answer)


def test_nine_vertices_are_all_decided_and_exact_coordinates_are_exact():
    result = udg("embed", "--keep", "yes", "--time", 200, input=connected(9), status=1)
    assert result.errors.splitlines()[-1].startswith("261080 graphs: 9639 yes, 0 numerical, 251441 no, 0 undecided")
    others = udg("embed", "--keep", "no", "--lattice", "moser", input=result.stdout, status=1).stdout
    assert len(others.split()) == 9639 - 9454
    for number, (line, answer) in enumerate(zip(others.split(), answers(others), strict=True)):
        check_drawing(line, answer)
        if "exact" in answer and number % 4 == 0:
            Path("graph.g6").write_bytes(line)
            points = json.dumps(answer["exact"]).encode()
            recount = udg("verify", "--json", "--edges", "graph.g6", "--subgraph", input=points)
            assert json.loads(recount.text)["exact"]


def test_named_graphs():
    petersen = nx.petersen_graph()
    chain = nx.disjoint_union_all([petersen, petersen, nx.empty_graph(2), nx.star_graph(40)])
    chain.add_edge(0, 10)
    graphs = as_graph6(petersen, nx.heawood_graph(), chain)
    for line, answer in zip(graphs.split(), answers(graphs, "--budget", 100000), strict=True):
        assert answer["verdict"] == "yes" and "lattice" not in answer
        check_drawing(line, answer)
    refuted = as_graph6(nx.mycielski_graph(4), nx.chvatal_graph(), nx.disjoint_union(chain, nx.wheel_graph(6)))
    assert [answer["verdict"] for answer in answers(refuted, status=1)] == ["no"] * 3


def test_a_reason_uses_the_names_of_the_file():
    three_paths = "".join(f"{a} {b}\n" for a in ("ann", "bob") for b in "xyz").encode()
    assert "vertices ann and bob would both" in udg("embed", input=three_paths, status=1).errors
    dimacs = b"p edge 5 6\n" + "".join(f"e {a} {b}\n" for a in (1, 2) for b in (3, 4, 5)).encode()
    assert "vertices 1 and 2 would both" in udg("embed", input=dimacs, status=1).errors


def test_the_output_keeps_its_order_on_any_threads():
    graphs = connected(7) + PETERSEN
    one, three = (udg("embed", "--threads", threads, input=graphs, status=1) for threads in (1, 3))
    assert (one.stdout, one.stderr) == (three.stdout, three.stderr)
    assert len(counts(input=one.stdout)) == 222
    assert "Graph 854 (n = 10, 15 edges): yes" in one.errors
    kept = [udg("embed", "--keep", verdicts, input=graphs, status=1).stdout.split() for verdicts in ("yes", "no")]
    assert sorted(kept[0] + kept[1]) == sorted(graphs.split())
    assert "--keep takes" in udg("embed", "--keep", "maybe", input=graphs, status=2).errors


def test_a_named_lattice_is_the_whole_question():
    [answer] = answers(PETERSEN, "--lattice", "moser", status=1)
    assert (answer["verdict"], answer["reason"]) == ("no", "there are no coordinates in moser")
    [answer] = answers(b"C~\n", "--lattice", "triangular", "--distances", "1,sqrt(3)")
    assert (answer["verdict"], len(answer["exact"])) == ("yes", 4)
    assert "--lattice" in udg("embed", "--distances", "1,sqrt(3)", input=b"C~\n", status=2).errors


def test_a_drawing_keeps_its_shape_unless_told():
    points = json.dumps(answers(PETERSEN)[0]["plane"]).encode()
    assert answers(points, status=1)[0]["verdict"] == "undecided"
    assert answers(points, "--any-shape")[0]["verdict"] == "yes"
    [answer] = answers(udg("export", BOOK, "-n", 21, "--plane", "-f", "csv").stdout)
    assert (answer["lattice"], len(answer["exact"]), len(answer["plane"])) == ("moser", 21, 21)


def test_a_large_or_hard_or_broken_graph_loses_no_other():
    triangle = b"Bw\n"
    result = udg("embed", "--keep", "yes", input=triangle + as_graph6(nx.path_graph(1001)) + triangle, status=2)
    assert result.stdout == 2 * triangle and "at most 1000 vertices" in result.errors
    udg("embed", "--lattice", "moser", input=as_graph6(nx.path_graph(1001)))
    hard = as_graph6(nx.random_regular_graph(3, 900, seed=1))
    found = json_lines(udg("embed", "--json", "--time", 0.05, input=hard + triangle, status=1).text)
    assert [each["verdict"] for each in found] == ["undecided", "yes"]
    assert udg("embed", "--keep", "yes", input=triangle + b"C\n", status=2).stdout == triangle


def test_ctrl_c_keeps_the_answers_so_far():
    Path("graphs.g6").write_bytes(b"Bw\n" + as_graph6(nx.random_regular_graph(3, 900, seed=1)))
    words = [UDG, "embed", "graphs.g6", "--keep", "yes", "--time", "1000"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"Bw\n"
        process.send_signal(signal.SIGINT)
        assert b"Stopped on request, after 1 graph" in process.communicate(timeout=60)[1]
    assert process.returncode == 1


def test_draw_shows_an_embedding_with_only_the_given_edges():
    for graph, title in [(PETERSEN, "10 points, 15 unit"), (as_graph6(nx.star_graph(18)), "19 points, 18 unit")]:
        assert title in udg("draw", input=graph).text
    assert "would coincide" in udg("draw", input=b"C~\n", status=1).errors


def test_coordinates_beyond_square_roots_are_exact_too():
    Path("graph.g6").write_text("I?`al_wrO\n")
    [answer] = answers(b"I?`al_wrO\n", "--budget", 100000)
    assert "CRootOf" in str(answer["exact"])
    recount = udg("verify", "--json", "--pick", "exact", "--edges", "graph.g6", input=json.dumps(answer).encode())
    assert json.loads(recount.text)["exact"]
