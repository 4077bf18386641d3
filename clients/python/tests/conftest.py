import json
import subprocess
from pathlib import Path

import pytest

import rstein
from rstein import _child


@pytest.fixture
def root():
    return Path(__file__).resolve().parents[3]


@pytest.fixture
def poles(root):
    return root / "examples" / "poles.yaml"


@pytest.fixture
def command():
    """Gives the command's own JSON, from a process of its own."""
    return lambda *words: json.loads(
        subprocess.check_output([*_child.command_line(), *words, "--json"]))


@pytest.fixture
def on_sphere():
    def run(log_density, **keys):
        defaults = {"manifold": "sphere", "integrands": {"z": "x3"}, "budget": 60}
        return rstein.run(defaults, log_density=log_density, **keys)
    return run
