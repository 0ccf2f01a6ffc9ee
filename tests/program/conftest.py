import json
import os
import subprocess
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BOOK = ROOT / "docs/records"
UDG = os.environ.get("UDG", str(ROOT / "build/udg"))

measures_memory = pytest.mark.skipif("UDG_SANITIZED" in os.environ, reason="the sanitizers take memory of their own")


def udg(*words, status=0, **options):
    result = subprocess.run([UDG, *map(str, words)], capture_output=True, timeout=300, check=False, **options)
    result.text = result.stdout.decode(errors="replace")
    result.errors = result.stderr.decode(errors="replace")
    assert result.returncode == status, result.errors
    return result


def start(*words, launcher=()):
    return subprocess.Popen([*launcher, UDG, *map(str, words)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)


def wait_for(path):
    deadline = time.monotonic() + 120
    while not path.exists():
        assert time.monotonic() < deadline, f"{path} never appeared"
        time.sleep(0.01)


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


def records(directory):
    return json_lines((Path(directory) / "records.jsonl").read_text())


def best(directory):
    return {record["n"]: record["edges"] for record in records(directory)}


def settings(directory):
    return json.loads((Path(directory) / "run.json").read_text())


def counts(*words, **options):
    return [(line["n"], line["edges"]) for line in json_lines(udg("verify", "--json", *words, **options).text)]


@pytest.fixture(autouse=True)
def in_scratch_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def small_run(tmp_path_factory):
    directory = tmp_path_factory.mktemp("small") / "run"
    udg("search", "--lattice", "moser", "-n", 20, "--runs", 10, "--out", directory)
    return directory
