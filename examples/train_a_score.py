"""Fits a linear model on a database of graphs, and lets it score a beam.

The model predicts a graph's edges a few greedy steps later, from its edges and the degrees of the sites around it.
Beams then climb to other sizes than it was fitted on: by the model, by edges, and by edges in a wider beam.
"""

import argparse
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import udg

LATTICE = udg.Lattice("moser")
PLACE_VALUES = 1000 ** np.arange(LATTICE.rank, dtype=np.int64)  # these make one integer of a point
UNITS = LATTICE.units @ PLACE_VALUES
STEPS_AHEAD = 6
BOOK = np.array([udg.record(n).edges for n in range(41, 81)])  # for the comparison alone
Floats = NDArray[np.float64]


def features(points: NDArray[np.int32], edges: NDArray[np.integer]) -> Floats:
    """For graphs of the shape (m, n, rank): the edges, and by how much the sites' degrees pass 1, 2, ... 6."""
    sites = np.sort(((points @ PLACE_VALUES)[:, :, None] + UNITS).reshape(len(points), -1), axis=1)
    repeats = [(sites[:, k:] == sites[:, :-k]).sum(axis=1) for k in range(1, 7)]
    return np.column_stack([edges, *repeats]).astype(np.float64)


def edges_later(graph: udg.Graph, stepper: udg.Stepper) -> int:
    beam = stepper.start(graph)
    for _ in range(STEPS_AHEAD):
        beam = stepper.up(beam)
    return int(beam.edges.max())


def fit(database: udg.Database, samples: int) -> Floats:
    """Least squares, with each size's means taken off: a beam compares only graphs of one size."""
    random = np.random.default_rng(1)
    inputs, labels = [], []
    for n in range(15, 41, 5):
        batch = database[n]
        batch = batch[random.permutation(len(batch))[:samples]]
        own = features(batch.points, batch.edges)
        later = np.array([edges_later(graph, udg.Stepper(LATTICE, width=4)) for graph in batch])
        inputs.append(own - own.mean(axis=0))
        labels.append(later - later.mean())
    weights: Floats = np.linalg.lstsq(np.concatenate(inputs), np.concatenate(labels), rcond=None)[0]
    return weights


def step_by_model(stepper: udg.Stepper, beam: udg.Beam, weights: Floats, width: int) -> udg.Beam:
    parents = beam.graphs().points

    def score(children: udg.Candidates) -> Floats:
        # Features are slow, so only the distinct children with the most edges get them.
        distinct = np.unique(children.hashes, return_index=True)[1]
        chosen = distinct[np.argsort(-children.edges[distinct], kind="stable")[: 10 * width]]
        points = np.concatenate([parents[children.parents[chosen]], children.points[chosen, None]], axis=1)
        scores = np.full(len(children), -np.inf)
        scores[chosen] = features(points, children.edges[chosen]) @ weights
        return scores

    return stepper.up_by(beam, score)


def climb(width: int, seed: int, step: Callable[[udg.Stepper, udg.Beam], udg.Beam]) -> float:
    """Returns the mean shortfall from the record book at n = 41 to 80."""
    stepper = udg.Stepper(LATTICE, width=width, seed=seed)
    beam = stepper.start(udg.Graph(LATTICE, [[0, 0, 0, 0]]))
    found = []
    while beam.n < 80:
        beam = step(stepper, beam)
        found.append(int(beam.edges.max()))
    return float(np.mean(BOOK - found[-len(BOOK) :]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=300, help="graphs of each size to fit on")
    parser.add_argument("--seeds", type=int, default=20)
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "graphs.npz"
        udg.search(40, lattice=LATTICE, strategy="sweep", runs=40, database=path, progress=False)
        weights = fit(udg.read_database(path), asked.samples)

    width = 20
    trials: dict[str, tuple[int, Callable[[udg.Stepper, udg.Beam], udg.Beam]]] = {
        "the model": (width, lambda stepper, beam: step_by_model(stepper, beam, weights, width)),
        "edges": (width, udg.Stepper.up),
        "edges, in a wider beam": (50 * width, udg.Stepper.up),
    }
    for name, (own_width, step) in trials.items():
        start = time.perf_counter()
        short = [climb(own_width, seed, step) for seed in range(asked.seeds)]
        seconds = (time.perf_counter() - start) / asked.seeds
        error = np.std(short) / np.sqrt(asked.seeds)
        print(f"{name:24} width {own_width:4}: {np.mean(short):.2f} +- {error:.2f} edges short, in {seconds:.2f} s")


if __name__ == "__main__":
    main()
