"""Searches the Moser lattice for a high geometric fractional chromatic number, which is a linear program.

Matolcsi, Ruzsa, Varga and Zsámboki (arXiv:2311.10069) reach 4 with 27 points. This needs SciPy.
"""

import argparse
from collections.abc import Iterator
from multiprocessing import Pool

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog
from scipy.sparse import coo_array, vstack
from scipy.sparse.csgraph import connected_components

import udg


def independent_sets(graph: udg.Graph) -> NDArray[np.int64]:
    """As rising bit masks."""
    sets = np.zeros(1, np.int64)
    for vertex in range(graph.n):
        earlier = sum(1 << int(a) for a, b in graph.edge_list if b == vertex)
        sets = np.concatenate([sets, sets[sets & earlier == 0] | 1 << vertex])
    return sets


def congruences(graph: udg.Graph) -> Iterator[NDArray[np.int64]]:
    """For each isometry that takes two vertices to vertices: where it takes each one, or -1."""
    points = graph.plane @ [1, 1j]
    first, second = np.nonzero(~np.eye(graph.n, dtype=bool))
    steps = points[second] - points[first]
    pair, image = np.nonzero((abs(abs(steps)[:, None] - abs(steps)) < 1e-9) & (first < second)[:, None])
    is_edge = abs(abs(steps[pair]) - 1) < 1e-9
    pair, image = pair[~is_edge], image[~is_edge]  # no independent set has an edge
    seen_from_pair = (points - points[first[pair], None]) / steps[pair, None]
    for seen in (seen_from_pair, seen_from_pair.conj()):
        hits = abs((points[first[image], None] + seen * steps[image, None])[:, :, None] - points) < 1e-7
        yield from np.unique(np.where(hits.any(axis=2), hits.argmax(axis=2), -1), axis=0)


def classes_of(sets: NDArray[np.int64], graph: udg.Graph) -> NDArray[np.int32]:
    """The same number for congruent sets."""
    members = sets[:, None] >> np.arange(graph.n) & 1
    sources, targets = [1 << np.arange(graph.n)], [np.ones(graph.n, np.int64)]
    for images in congruences(graph):
        inside = np.flatnonzero(sets & int((images < 0) @ (1 << np.arange(graph.n))) == 0)
        sources.append(sets[inside])
        targets.append(members[inside] @ np.where(images < 0, 0, 1 << images.clip(0)))
    ends = [np.searchsorted(sets, np.concatenate(each)) for each in (sources, targets)]
    links = coo_array((np.ones(len(ends[0])), ends), shape=(len(sets), len(sets)))
    labels: NDArray[np.int32] = connected_components(links, directed=False)[1]
    return labels


def geometric_fractional_chromatic_number(graph: udg.Graph) -> float:
    """The least total weight on independent sets, where those through a vertex weigh 1, and those through any
    two congruent sets weigh the same."""
    sets = independent_sets(graph)
    labels = classes_of(sets, graph)
    leaders = np.unique(labels, return_index=True)[1][labels]
    others = np.flatnonzero(leaders != np.arange(len(sets)))

    def through(rows: NDArray[np.int64]) -> coo_array:
        return coo_array(sets & sets[rows, None] == sets[rows, None]).astype(np.float64)

    equations = vstack([through(np.ones(1, np.int64)), through(others) - through(leaders[others])])
    solved = linprog(np.ones(len(sets)), A_eq=equations, b_eq=np.eye(1, equations.shape[0])[0])
    # Without the solver's last digits, equal values tie, and edges decide.
    return round(float(solved.fun), 6)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-n", type=int, default=14, help="the most points")
    parser.add_argument("--evaluations", type=int, default=10_000)
    parser.add_argument("--time", type=float, help="seconds, instead of the evaluations")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--workers", type=int, help="default: all cores")
    parser.add_argument("--out", help="a directory, in which it goes on if it is run again")
    options = parser.parse_args()
    with Pool(options.workers) as pool:
        best = udg.search(
            options.n,
            lattice="moser",
            objective=geometric_fractional_chromatic_number,
            evaluations=None if options.time else options.evaluations,
            time=options.time,
            seed=options.seed,
            pool=pool,
            out=options.out,
            resume=options.out is not None,
        )
    for n, graph in best.items():
        print(f"n = {n}: {graph.value:.4f}, with {graph.edges} edges")


if __name__ == "__main__":
    main()
