"""Takes the picture for the manual: `pytest -m browser tests/web/screenshot.py`."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.cli.command import EXAMPLES


@pytest.mark.browser
def test_screenshot(browser, server):
    page = browser.new_page(viewport={"width": 1080, "height": 620})
    page.goto(server.url)
    page.locator("#file").set_input_files(EXAMPLES / "weekend.md")
    expect(page.get_by_role("status")).to_contain_text("Findings", timeout=60_000)
    page.locator(".finding", has_text="任物").click()
    page.screenshot(path=Path(__file__).parents[2] / "docs/images/web.png")
