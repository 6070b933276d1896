import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def binary():
    return ROOT / "build/release/minmove"


@pytest.fixture
def minmove(binary, tmp_path):
    """Runs the command in a scratch folder that holds the examples, and checks its exit status."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")

    def run(words, *more, status=0, **options):
        command = [binary, *words.split(), *more]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, **options)
        assert done.returncode == status, done.stdout + done.stderr
        return done

    return run
