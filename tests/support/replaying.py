"""What the tests of replay and stats share."""

from pathlib import Path
from typing import Any

from harness import fossilize_json

OUTCOMES = ("created", "alreadyWarm", "skipped", "failed", "crashed", "timedOut", "notReached")


def replay(*arguments: object, **options: Any) -> Any:
    """The JSON report, whose outcomes must add up."""
    report = fossilize_json("replay", *arguments, **options)
    assert sum(report[outcome] for outcome in OUTCOMES) == report["total"]
    return report


def outcomes(report: Any) -> dict[str, int]:
    return {outcome: report[outcome] for outcome in OUTCOMES if report[outcome]}


def is_alive(pid: int) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False
