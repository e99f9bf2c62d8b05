"""Debian's Chromium, with no window and no network, for the tests and the timing of a page."""

from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.wait import WebDriverWait

_FLAGS = (
    "--headless=new",
    "--no-sandbox",  # Which it needs as root.
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--window-size=1280,900",
)


def start_browser() -> Any:
    options: Any = webdriver.ChromeOptions()
    for flag in _FLAGS:
        options.add_argument(flag)
    return webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)


def count_draws(browser: Any) -> int:
    return int(browser.execute_script("return document.body.dataset.draws || 0"))


def wait_for_draw(browser: Any, before: int) -> None:
    WebDriverWait(browser, 120, 0.02).until(lambda _: count_draws(browser) > before)


def open_page(browser: Any, page: Path, view: str = "") -> None:
    browser.get("about:blank")
    browser.get(f"{page.resolve().as_uri()}#{view}")
    wait_for_draw(browser, 0)
