"""The searches, in the words of tests/reference/reference_search.cpp."""

from typing import NamedTuple

# Each has the number of multiprocessors that the interpreter gives it.
SMALL = [
    (2, "anneal eisenstein:7 @1100 1 1"),
    (2, "anneal eisenstein:7 @140 2 3"),
    (2, "anneal eisenstein:91+4 @3000 1 2"),
    (108, "anneal moser 30 1 0"),
    (2, "anneal moser 30 1 0"),
    (2, "anneal sqrt2 @70 2 1"),
    (2, "auto moser 40 6 4"),
    (2, "auto polynomial 12 3 2"),
    (2, "climb moser 9 1 0"),
    (2, "own moser 14 1 0 8"),
    (2, "own polynomial 30 1 0 40"),
    (2, "paper moser 18 1 0 200"),
    (2, "paper moser 9 1 0 70"),
    (2, "paper zeta24 7 2 0"),
    (2, "plain moser 11 1 0 300"),
    (108, "plain moser 16 2 0 1000"),
    (2, "plain zeta24 8 1 0 20"),
    (2, "spaced moser @40 4 2"),
    (108, "sweep moser 14 1 0"),
    (1, "sweep moser 9 1 80"),
    (2, "sweep moser @66 1 1"),
]


class Scaled(NamedTuple):
    on_gpu: str
    interpreted: str


# {full} is twice the GPU's warps, and one more.
LARGE = [
    Scaled("auto shortlist @65536 1 16", "auto shortlist @200 1 1"),
    Scaled("anneal moser 100 2 {full}", "anneal moser 6 1 {full}"),
    Scaled("anneal eisenstein:91 @3000 1 {full}", "anneal triangular @130 1 2"),
    Scaled("sweep moser 40 2 {full}", "sweep moser 8 1 {full}"),
    Scaled("auto sqrt2 60 2 {full}", "auto sqrt2 5 1 2"),
    Scaled("plain moser 40 1 0 {full}", "plain moser 9 1 0 {full}"),
    Scaled("paper moser 30 1 0 1000", "paper moser 8 1 0 {full}"),
    Scaled("own moser 30 1 0 {full}", "own moser 9 1 0 {full}"),
    Scaled("spaced moser 40 1 {full}", "spaced moser 6 1 2"),
]

# Between them they launch every kind of kernel: windows, shells, a constraint's, narrow beams, and a sort.
SANITIZED = [
    "anneal moser 12 1 5",
    "anneal eisenstein:7 @140 1 2",
    "spaced moser @12 1 2",
    "sweep moser 9 1 70",
    "plain moser 10 1 0 300",
    "paper moser 9 1 0 20",
    "own moser 10 1 0 8",
]


class Row(NamedTuple):
    name: str
    words: Scaled
    seconds: float
    goal: int  # times the host's speed
    batch_per_core: int = 0  # on the host, where that is faster than the default


TIMED = [
    Row("annealing to n = 100", Scaled("anneal moser 100 {rest}", "anneal moser 4 {rest}"), 8, 10, 16),
    Row("`sweep` to n = 100", Scaled("sweep moser 100 {rest}", "sweep moser 8 {rest}"), 8, 10, 64),
    Row("`plain` to n = 50, width 20,000", Scaled("plain moser 50 {rest} 20000", "plain moser 9 {rest} 20"), 6, 1),
    Row("`paper` to n = 30, width 1000", Scaled("paper moser 30 {rest} 1000", "paper moser 9 {rest} 10"), 6, 1),
    Row("`auto` at n = 65,536", Scaled("auto shortlist @65536 {rest}", "auto triangular @130 {rest}"), 20, 1),
]
