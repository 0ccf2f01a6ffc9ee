"""Searches for the densest planar unit-distance graphs, and looks up the best that it has found."""

from . import _core
from ._analysis import Analysis, Direction, Isometries, MinkowskiSum, analyze
from ._batch import Batch
from ._book import record
from ._colour_search import ColourProgress, ColourResult, ColourStepper, WideGraph, colour
from ._colouring import ChromaticBounds, chromatic_number
from ._core import CheckError, InputError, LimitError
from ._database import Database, read_database
from ._embed import Embedding, embed
from ._files import read, write
from ._graph import Graph
from ._lattice import Lattice, shortlist
from ._moves import Annealer, Beam, Candidates, Stepper
from ._pictures import draw
from ._point_set import PointSet
from ._points import Drawing
from ._progress import Progress
from ._prove import Proof, ProofProgress, prove
from ._search import Backend, Records, Strategy, backend, search
from ._verify import Verification, verify

__version__ = _core.version

__all__ = [
    "Analysis",
    "Annealer",
    "Backend",
    "Batch",
    "Beam",
    "Candidates",
    "CheckError",
    "ChromaticBounds",
    "ColourProgress",
    "ColourResult",
    "ColourStepper",
    "Database",
    "Direction",
    "Drawing",
    "Embedding",
    "Graph",
    "InputError",
    "Isometries",
    "Lattice",
    "LimitError",
    "MinkowskiSum",
    "PointSet",
    "Progress",
    "Proof",
    "ProofProgress",
    "Records",
    "Stepper",
    "Strategy",
    "Verification",
    "WideGraph",
    "analyze",
    "backend",
    "chromatic_number",
    "colour",
    "draw",
    "embed",
    "prove",
    "read",
    "read_database",
    "record",
    "search",
    "shortlist",
    "verify",
    "write",
]
