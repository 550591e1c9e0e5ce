"""The page of `fossilize report` in headless Chromium. A test file imports both fixtures."""

import csv
import os
from pathlib import Path
from typing import Any, Callable, Iterator

import pytest

from harness import fossilize, installed


class Page:
    def __init__(self, browser: Any) -> None:
        from selenium.webdriver import ActionChains, Keys
        self.browser, self.keys, self.actions = browser, Keys, lambda: ActionChains(browser, duration=0)

    def open(self, *arguments: object, **options: Any) -> None:
        fossilize("report", *arguments, "-o", "report.html", **options)
        self.visit(Path("report.html").resolve().as_uri())

    def visit(self, address: str) -> None:
        """Loads the page anew, even if only what follows the # differs."""
        self.browser.get("about:blank")
        self.browser.get(address)

    def wait(self, condition: Callable[[], Any]) -> Any:
        from selenium.webdriver.support.wait import WebDriverWait
        return WebDriverWait(self.browser, 100, 0.02).until(lambda _: condition())

    def find(self, selector: str) -> Any:
        return self.browser.find_element("css selector", selector)

    def texts(self, selector: str) -> list[str]:
        script = "return [...document.querySelectorAll(arguments[0])].map(found => found.innerText)"
        return list(self.browser.execute_script(script, selector))

    def text(self, selector: str) -> str:
        return "\n".join(self.texts(selector))

    def click(self, within: str, words: str) -> None:
        path = f"//*[@id='{within}']//*[self::button or self::summary][contains(., '{words}')]"
        self.browser.find_element("xpath", path).click()

    def press(self, *keys: str) -> None:
        self.actions().send_keys(*keys).perform()

    def search(self, query: str) -> list[str]:
        """Pastes the search, as typing it takes much longer."""
        self.browser.execute_script("const box = document.getElementById('search'); box.focus(); box.select();")
        self.browser.execute_cdp_cmd("Input.insertText", {"text": query})
        self.press(self.keys.ENTER)
        return self.column("Hash")

    def column(self, title: str) -> list[str]:
        """Of the rows in view."""
        return self.texts(f"#rows td:nth-child({self.texts('#headings th').index(title) + 1})")

    def count(self) -> int:
        return int(self.text("#count").split()[0].replace(",", "").replace("No", "0"))

    def differences(self) -> list[list[str]]:
        """Waits for the chart of varying state, which the page fills in last."""
        return [row.split() for row in self.wait(lambda: self.texts("#differences tr"))]

    def saved_rows(self) -> list[dict[str, str]]:
        path = Path("pipelines.csv").resolve()
        path.unlink(missing_ok=True)
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior",
                                     {"behavior": "allow", "downloadPath": str(path.parent)})
        self.click("pipelines", "Save as CSV")
        self.wait(lambda: path.exists() and path.stat().st_size)
        with path.open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def focused(self) -> str:
        return str(self.browser.switch_to.active_element.text)


@pytest.fixture(scope="module", name="browser")
def browser_fixture(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Any]:
    webdriver = pytest.importorskip("selenium.webdriver")
    options = webdriver.ChromeOptions()
    options.binary_location = str(installed("chromium"))
    flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-sync",
             "disable-component-update", "window-size=1600,1000", f"user-data-dir={tmp_path_factory.mktemp('profile')}"]
    for flag in flags + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    service = webdriver.chrome.service.Service(str(installed("chromedriver")))
    with webdriver.Chrome(service=service, options=options) as opened:
        yield opened


@pytest.fixture(name="page")
def page_fixture(browser: Any) -> Iterator[Page]:
    """Afterwards, the page must have logged no error and loaded nothing."""
    yield Page(browser)
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
