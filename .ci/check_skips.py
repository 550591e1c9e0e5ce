#!/usr/bin/env python3
"""Fails if a JUnit report of CTest or pytest holds a skip whose reason is not in expected-skips.txt."""

import re
import sys
from pathlib import Path
from typing import Iterator
from xml.etree import ElementTree

EXPECTED = Path(__file__).with_name("expected-skips.txt")
# pytest's summary, and what a C test prints before it skips.
REASON = re.compile(r"^SKIPPED(?: \[\d+\] .*?)?: (.*)", re.MULTILINE)


def skip_reasons(case: ElementTree.Element) -> Iterator[str]:
    output = case.findtext("system-out", "")
    reasons = REASON.findall(output)
    yield from reasons
    for cmocka_test in output.split("[ RUN      ] ")[1:]:
        name = cmocka_test.partition("\n")[0]
        if f"[  SKIPPED ] {name}\n" in cmocka_test and not REASON.search(cmocka_test):
            yield f"{name} gives no reason"
    skipped = case.find("skipped")
    if skipped is not None and not reasons:
        yield skipped.get("message", "it gives no reason")
    if case.get("status") == "disabled":
        yield "it is disabled"


def main(report: str) -> int:
    expected = {line for line in EXPECTED.read_text().splitlines() if line and not line.startswith("#")}
    unexpected = {f"{case.get('name')}: {reason}" for case in ElementTree.parse(report).iter("testcase")
                  for reason in skip_reasons(case) if reason not in expected}
    for skip in sorted(unexpected):
        print(f"Unexpected skip in {skip}", file=sys.stderr)
    if unexpected:
        print(f"Give these tests what they need. {EXPECTED} lists what CI may lack.", file=sys.stderr)
    return 1 if unexpected else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
