import csv
import os
import subprocess
from pathlib import Path

import pytest

os.environ["MPLBACKEND"] = "Agg"
ROOT = Path(__file__).parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def command():
    """Runs the `synapse` that `cargo xtask test` has built, and gives its table by column."""

    def run(*arguments):
        program = os.environ.get("SYNAPSE", ROOT / "target/release/synapse")
        rows = list(csv.DictReader(subprocess.check_output([program, *arguments], text=True).splitlines()))
        return {name: [float(row[name]) if row[name] else None for row in rows] for name in rows[0]}

    return run
