"""Posterior means and summaries on curved spaces, each with a margin.

Each command takes the name of a job file, a job's keys, or both; see `run`.
"""
from ._commands import ksd, run, summary, test, thin
from ._errors import InputError, JavaError, RsteinError, RsteinWarning
from ._results import (
    Discrepancy, Estimate, Factor, Figure, GoodnessOfFit, Groups, Mode, Outcome, Quantity, Result,
    Summary, Thinning,
)

__all__ = [
    "run", "summary", "ksd", "thin", "test",
    "Outcome", "Result", "Summary", "Discrepancy", "Thinning", "GoodnessOfFit", "Groups",
    "Estimate", "Figure", "Quantity", "Factor", "Mode",
    "RsteinError", "InputError", "JavaError", "RsteinWarning",
]
