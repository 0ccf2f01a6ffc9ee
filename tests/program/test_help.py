import re
import shlex
import shutil
from pathlib import Path

import pytest
from conftest import udg

SUBCOMMANDS = "search prove merge verify analyze colour embed draw report export lattice scout".split()
HELPS = [pytest.param([], id="udg"), *(pytest.param([name], id=name) for name in SUBCOMMANDS)]


def groups(text):
    """The first word of each entry, by heading."""
    sections = re.findall(r"^(\S.*):\n((?:  .*\n)+)", text, re.MULTILINE)
    return {heading: re.findall(r"^  ([^\s,]+)", body, re.MULTILINE) for heading, body in sections}


def test_the_subcommands_are_grouped():
    listed = groups(udg("--help").text)
    del listed["Options"]
    assert len(listed) > 1
    assert [name for names in listed.values() for name in names] == SUBCOMMANDS


@pytest.mark.parametrize("name", SUBCOMMANDS)
def test_the_main_options_come_first_and_those_for_reading_last(name):
    text = udg(name, "--help").text
    listed = groups(text)
    headings = [heading for heading in listed if heading != "Positionals"]
    assert len(headings) > 1
    assert headings[0] == "Main options"
    assert "Options" not in headings
    assert ("--encoding" in text) == ("--encoding" in listed[headings[-1]])
    assert max(map(len, text.splitlines())) <= 100


@pytest.mark.parametrize("words", HELPS)
def test_each_help_ends_with_an_example_that_works(words, small_run):
    *_, purpose, example = udg(*words, "--help").text.strip().splitlines()
    assert purpose.startswith("Example: ")
    program, *arguments = shlex.split(re.sub(r"--time \S+", "--time 0.1", example))
    assert [program, *arguments[: len(words)]] == ["udg", *words]
    for directory in ("results/1", "results/2"):
        shutil.copytree(small_run, directory)
    Path("graphs.g6").write_text("Bw\n")
    result = udg(*arguments)
    if "--out" in arguments:
        assert Path(arguments[arguments.index("--out") + 1]).stat().st_size > 0
    else:
        assert result.text
