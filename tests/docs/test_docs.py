"""The manual's C++ compiles and runs, its commands run, and its links lead somewhere. python/tests runs its Python."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from signatures import to_program

ROOT = Path(__file__).resolve().parents[2]
UDG = os.environ.get("UDG", str(ROOT / "build/udg"))
PAGES = ["README.md", *sorted(str(page.relative_to(ROOT)) for page in ROOT.glob("docs/**/*.md"))]

# These build, install or measure. Other stages of CI do the first two; here their files must exist.
NOT_RUN = re.compile(r"(UDG_\w+=\S+ )?\./run (test|bench|cuda|gpu)|python3 benchmarks/|pip install|cmake --install")
NOT_RUN_BLOCKS = ("#SBATCH", "-fsanitize=fuzzer", "g++ $flags")

# Searches that name no budget get a short one.
RUN = f"""#!/bin/bash
(($#)) || set -- search
[[ $1 != search || $* == *--time* || $* == *--until* ]] || set -- "$@" --time 1
exec {UDG} "$@"
"""


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


def shell(script, folder):
    environment = {"UDG": str(ROOT), "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
    environment["OMPI_MCA_rmaps_base_oversubscribe"] = "1"
    words = ["bash", "-euo", "pipefail", "-c", script]
    result = subprocess.run(words, cwd=folder, env=os.environ | environment, capture_output=True, text=True)
    assert result.returncode == 0, f"{script}\n{result.stderr[-5000:]}"
    return result.stdout


def with_job_layer():
    """What udg::run adds, as the program's build has it."""
    libraries = " ".join(str(Path(UDG).parent / f"udg-libraries/libudg_{name}.a") for name in ("run", "io"))
    named = "-lfmt -lcsv -lcadical -lcalcium -lantic -lflint-arb -lflint"
    return f"{libraries} {named} $(pkg-config --libs nauty libzip zlib gmpxx expat cairo)"


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    """Builds a program by the manual's own recipe, and returns what it prints."""
    folder = tmp_path_factory.mktemp("programs")
    [recipe] = (block for block in blocks("docs/building.md", "sh") if "g++ $flags" in block)
    flags, library, program = recipe.splitlines()
    # Only whether it builds and runs is in question.
    flags += '\nflags+=" -O0 -DUDG_ONE_VECTOR_PATH"'
    shell(f"{flags}\n{library}", folder)

    def build_and_run(source, more=""):
        (folder / "mine.cpp").write_text(source)
        return shell(f"{flags}\n{program} {more}\n[[ ! -x mine ]] || ./mine\nrm -f mine", folder)

    return build_and_run


@pytest.mark.parametrize("page", [page for page in PAGES if "int main(" in (ROOT / page).read_text()])
def test_programs_run(page, build):
    for source in blocks(page, "cpp"):
        assert re.search(
            r"\d\d", build(source, with_job_layer() if re.search("udg/(run|io|analysis)/", source) else "")
        )


def test_the_reference_is_true(build):
    build(to_program("".join(blocks("docs/reference.md", "cpp"))), with_job_layer())


@pytest.mark.parametrize(
    "wrong",
    [
        "any_lattice lattice_by_name(size_t name);",
        "class graph {\n  string size();\n};",
        "struct work_done {\n  uint64_t runs = 1;\n};",
        "struct work_done {\n  uint64_t moves;\n  uint64_t runs;\n};",
    ],
)
def test_a_wrong_reference_fails(wrong, build):
    with pytest.raises(AssertionError, match="error|default"):
        build(to_program(wrong))


def copy_the_book(folder, page):
    """Its small entries, and those that the page asks for. Other tests recount and draw the whole of it."""
    asked = re.findall(r"-n (\d+)", "".join(blocks(page, "sh")))
    shutil.copytree(ROOT / "docs/records", folder)
    for path in folder.glob("*.jsonl"):
        lines = {re.search(r'"n":(\d+)', line)[1]: line for line in path.read_text().splitlines(keepends=True)}
        path.write_text("".join(line for n, line in lines.items() if int(n) <= 300 or n in asked))
        if not path.stat().st_size:
            path.unlink()
    header, *rows = (folder / "table.csv").read_text().splitlines(keepends=True)
    kept = [row for row in rows if int(n := row.split(",")[0]) <= 300 or n in asked]
    (folder / "table.csv").write_text("".join([header, *kept]))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")])
def test_commands_run(page, tmp_path):
    copy_the_book(tmp_path / "docs/records", page)
    (tmp_path / "tests").symlink_to(ROOT / "tests")
    (tmp_path / "build").symlink_to(Path(UDG).parent)
    (tmp_path / "run").write_text(RUN)
    shell(
        "chmod +x run; ./run search -n 20 --time 0.1\n"
        "./run export docs/records -n 30 --plane -o theirs.csv; ./run export docs/records -n 30 -o theirs.vtx",
        tmp_path,
    )
    for block in blocks(page, "sh"):
        for line in [] if any(sign in block for sign in NOT_RUN_BLOCKS) else block.splitlines():
            if NOT_RUN.match(line):
                assert all((ROOT / name).exists() for name in re.findall(r"benchmarks/\w+\.py", line))
            else:
                shell(line, tmp_path)


def anchors(path):
    headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", [*PAGES, "benchmarks/README.md"])
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", (ROOT / page).read_text()):
        target = (ROOT / page).parent / name if name else ROOT / page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"
