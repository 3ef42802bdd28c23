import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
# Without a graphics card, emulating one costs more than the page does.
_NO_GPU = ["--disable-gpu", "--disable-software-rasterizer"]
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    # The headless shell is the same engine without the window, and takes half the time.
    on_path = map(shutil.which, ("chromium-headless-shell", "chromium", "chromium-browser"))
    chromium = os.environ.get("CHROMIUM") or next(filter(None, on_path), None)
    assert chromium, "Chromium is not on PATH. Install it (on Debian: apt-get install chromium), or set CHROMIUM."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=_QUIET + _NO_GPU)


@pytest.fixture
def page(browser, server):
    """Fails its test on a script error, a breach of the security policy, or a request to another host."""
    faults = []
    with browser.new_context(base_url=server.url, viewport={"width": 1360, "height": 900}) as context:
        opened = context.new_page()
        opened.on("pageerror", lambda error: faults.append(error))
        opened.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        opened.on(
            "request",
            lambda sent: sent.url.startswith(("http://127.0.0.1:", "blob:", "data:")) or faults.append(sent.url),
        )
        yield opened
    assert faults == []
