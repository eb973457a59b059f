"""The system's Chromium, driven by Playwright, and checks that every page must pass."""

from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

from .needs import program

PHONE = {"width": 360, "height": 740}
_FLAGS = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
).split()


@contextmanager
def chromium():
    path = program("chromium", "chromium-browser")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=_FLAGS)
        try:
            yield browser
        finally:
            browser.close()


def accessibility_faults(page):
    violations = Axe().run(page).response["violations"]
    return [f"{rule['id']}: {node['html']}" for rule in violations for node in rule["nodes"]]


def sideways_scroll(page):
    """By how many pixels the page is wider than its window."""
    return page.evaluate("document.documentElement.scrollWidth - window.innerWidth")


def tab_to(page, target, presses=40):
    focused = target.and_(page.locator(":focus"))
    for _ in range(presses):
        page.keyboard.press("Tab")
        if focused.count():
            return
    raise AssertionError(f"{presses} presses of Tab did not reach {target}")


def assert_usable(page):
    assert accessibility_faults(page) == [], accessibility_faults(page)
    assert sideways_scroll(page) <= 0
