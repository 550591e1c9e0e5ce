#!/usr/bin/python3
"""Opens a page of `fossilize report` in headless Chromium, and prints how many milliseconds it takes to answer.

It runs in the system's Python, for which Debian packages Selenium.
"""

import os
import shutil
import statistics
import sys
from pathlib import Path

from selenium import webdriver

# Each finds some of the workload's pipelines, and no two share a term, as the page remembers terms.
SEARCHES = ("a7", "graphics R8G8B8A8 vert", "cullMode=NONE,BACK blendEnable=false", "frag.constant0>500", "stall>16ms",
            "scene:level -is:failure", "verdict:state", "set:3", "-no_such_text")

# Gives the time at which the browser has drawn what the script before it changed.
WHEN_DRAWN = "requestAnimationFrame(() => setTimeout(() => [...arguments].pop()(performance.now() - start)));"
SEARCH = """const box = document.getElementById("search");
    box.value = arguments[0];
    box.dispatchEvent(new KeyboardEvent("keydown", {key: "Enter"}));"""


def installed(name: str) -> str:
    return shutil.which(name) or sys.exit(f"{name} is not installed; ./dev setup installs it")


def main() -> None:
    options = webdriver.ChromeOptions()
    options.binary_location = installed("chromium")
    flags = ["headless", "disable-gpu", "disable-background-networking", "window-size=1600,1000"]
    options.arguments.extend(f"--{flag}" for flag in flags + ["no-sandbox"] * (os.geteuid() == 0))
    service = webdriver.chrome.service.Service(installed("chromedriver"))
    with webdriver.Chrome(service=service, options=options) as browser:
        def thread_time() -> float:
            metrics = browser.execute_cdp_cmd("Performance.getMetrics", {})["metrics"]
            return 1e3 * float(next(metric["value"] for metric in metrics if metric["name"] == "ThreadTime"))

        def times_of(script: str, *arguments: str, is_from_start: bool = False) -> tuple[float, float]:
            """The wall time, and the CPU time of the page's thread."""
            start, cpu_start = ("0", 0.0) if is_from_start else ("performance.now()", thread_time())
            wall = browser.execute_async_script(f"const start = {start}; {script} {WHEN_DRAWN}", *arguments)
            cpu = thread_time() - cpu_start
            if not browser.execute_script("return document.querySelector('#rows tr') !== null"):
                raise SystemExit(f"the table is empty after: {script} {arguments}")
            return float(wall), cpu

        browser.execute_cdp_cmd("Performance.enable", {})
        browser.get(Path(sys.argv[1]).resolve().as_uri())
        times = {"usable": times_of("", is_from_start=True)}
        searches = [times_of(SEARCH, query) for query in SEARCHES]
        times["sort"] = times_of("document.querySelector('#headings button').click();")
        times_of("document.getElementById('zoom-in').click();")
        times["zoom"] = times_of("document.getElementById('whole-run').click();")
    walls, cpus = zip(*searches)
    times |= {"median": (statistics.median(walls), statistics.median(cpus)), "slowest": (max(walls), max(cpus))}
    for name, (wall, cpu) in [*sorted(times.items()), *zip(SEARCHES, searches)]:
        print(f"{name} {wall:.1f} {cpu:.1f}")


if __name__ == "__main__":
    main()
