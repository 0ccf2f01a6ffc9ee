"""Builds tests/reference/reference_search.cpp for the GPU and for the host, with the two compilers alone."""

import hashlib
import os
import shlex
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from processes import Runner

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build-gpu"
FMT_COPY = ROOT / "build-fmt"
SEARCH = ROOT / "tests/reference/reference_search.cpp"
CXX = os.environ.get("CXX", "g++")


class Missing(Exception):
    """Something that the command needs is not on this machine."""


def answer_of(*words: str | Path) -> str:
    """What a short command prints, or nothing if it fails."""
    try:
        return subprocess.run(words, capture_output=True, text=True, timeout=30, check=True).stdout.strip()
    except (OSError, subprocess.SubprocessError):
        return ""


def find_cards() -> list[list[str]]:
    """The name, the compute capability, the memory and the driver's version of each GPU."""
    rows = answer_of("nvidia-smi", "--query-gpu=name,compute_cap,memory.total,driver_version", "--format=csv,noheader")
    cards = [row.split(", ") for row in rows.splitlines() if row.count(", ") == 3]
    if not cards:
        raise Missing("there is no GPU: nvidia-smi is missing, or lists none. `./run cuda` works without one")
    return cards


def toolkit_program(name: str) -> str | None:
    nvcc = shutil.which(os.environ.get("CUDACXX", "nvcc")) or "/usr/local/cuda/bin/nvcc"
    return shutil.which(name, path=os.pathsep.join([str(Path(nvcc).resolve().parent), *os.get_exec_path()]))


def folder_with(header: str, *compiler: str) -> Path | None:
    """The directory in which a compiler finds this header."""
    needed = answer_of(*compiler, "-std=c++20", "-M", "-include", header, os.devnull).split()
    return next((Path(path.removesuffix(header)) for path in needed if path.endswith("/" + header)), None)


def copy_fmt() -> Path:
    folder = folder_with("fmt/format.h", CXX, "-x", "c++")
    if folder is None:
        raise Missing(f"{CXX} finds no fmt/format.h: install libfmt-dev, or name its folder in CPATH")
    shutil.rmtree(FMT_COPY, ignore_errors=True)
    shutil.copytree(folder / "fmt", FMT_COPY / "fmt")
    return FMT_COPY


def fingerprint_of(commands: Sequence[Sequence[str]]) -> str:
    """Of contents and not of dates, which copying a checkout to the node may change."""
    digest = hashlib.sha256(repr(commands).encode())
    for path in [
        SEARCH,
        *sorted(path for top in (ROOT / "include", ROOT / "src", FMT_COPY) for path in top.rglob("*")),
    ]:
        digest.update(path.read_bytes() if path.is_file() else b"")
    return digest.hexdigest()


def build_commands(capabilities: set[str]) -> tuple[list[list[str]], list[list[str]]]:
    """The four compilations, which can run at once, and the two links. Each ends with its output."""
    nvcc = toolkit_program("nvcc")
    if nvcc is None or shutil.which(CXX) is None:
        raise Missing(f"it needs nvcc and {CXX}; CUDACXX and CXX may name them")
    if not (FMT_COPY / "fmt/format.h").exists() and folder_with("fmt/format.h", CXX, "-x", "c++") is None:
        raise Missing(f"there is no fmt: run `./run gpu --prepare` where it is installed, and bring {FMT_COPY.name}/")
    thrust = folder_with("thrust/version.h", nvcc, "-ccbin", CXX, "-x", "cu")
    if thrust is None:
        raise Missing(f"{nvcc} finds no Thrust, or does not work with {CXX}")
    common = ["-std=c++20", "-DNDEBUG", "-DUDG_COMPILED", "-DFMT_HEADER_ONLY", f"-I{ROOT}/include", f"-I{FMT_COPY}"]
    cuda = [nvcc, "-ccbin", CXX]
    cuda += [f"-gencode=arch=compute_{each},code=sm_{each}" for each in sorted(capabilities)]
    for_gpu = [*cuda, *common, "-lineinfo", "-Xcompiler=-O3,-ffp-contract=off"]
    for_gpu += [*shlex.split(os.environ.get("CUDAFLAGS", "")), "-x", "cu", "-c"]
    for_host = [CXX, *common, f"-I{thrust}", "-O3", "-ffp-contract=off", "-fopenmp"]
    for_host += [*shlex.split(os.environ.get("CXXFLAGS", "")), "-c"]
    kernels, on_gpu, on_host, shared = (f"{BUILD}/{name}.o" for name in ("kernels", "on_gpu", "on_host", "host"))
    compilations = [
        [*for_gpu, f"{ROOT}/src/kernels.cpp", "-o", kernels],
        [*for_gpu, str(SEARCH), "-o", on_gpu],
        [*for_host, str(SEARCH), "-o", on_host],
        [*for_host, f"{ROOT}/src/host.cpp", "-o", shared],
    ]
    links = [
        [*cuda, "-Xcompiler=-fopenmp", on_gpu, kernels, shared, "-o", f"{BUILD}/on_gpu"],
        [CXX, "-fopenmp", on_host, shared, "-o", f"{BUILD}/on_host"],
    ]
    return compilations, links


def build(runner: Runner, cards: list[list[str]], at_once: int) -> tuple[Path, Path] | None:
    """The programs for the GPU and for the host, or None if the runner has noted a failure."""
    compilations, links = build_commands({card[1].replace(".", "") for card in cards})
    fingerprint = fingerprint_of([*compilations, *links])
    stamp = BUILD / "built"

    def make(words: list[str]) -> None:
        runner.judge(f"build {Path(words[-1]).name}", runner.run(words, runner.seconds_left()).failure)

    if not stamp.exists() or stamp.read_text() != fingerprint:
        BUILD.mkdir(exist_ok=True)
        stamp.unlink(missing_ok=True)
        for commands in (compilations, links):
            runner.for_each(commands, make, at_once)
            if runner.failures:
                return None
        stamp.write_text(fingerprint)
    return BUILD / "on_gpu", BUILD / "on_host"
