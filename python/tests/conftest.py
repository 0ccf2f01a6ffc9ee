import os
import signal
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

# A background job ignores Ctrl-C, which several tests send.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def in_scratch_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def program():
    path = Path(os.environ.get("UDG", ROOT / "build/udg"))
    assert path.exists(), "build the program with ./run, or name it in UDG"
    return path
