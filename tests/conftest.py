"""Keeps every test, and every process that a test starts, out of the real home, config and cache folders."""

import os
import shutil
import tempfile
from pathlib import Path

import pytest

OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


def _isolate(patch, folder):
    patch.setenv("XDG_CONFIG_HOME", str(folder / "config"))
    patch.setenv("XDG_CACHE_HOME", str(folder / "cache"))
    # Only Linux follows the XDG variables for certain.
    patch.setenv("ZHUBI_CONFIG_DIR", str(folder / "config" / "zhubi"))
    patch.setenv("ZHUBI_CACHE_DIR", str(folder / "cache" / "zhubi"))


def pytest_configure(config):
    """Covers collection, and fixtures that outlive one test."""
    folder = tempfile.TemporaryDirectory(prefix="zhubi-tests-")
    patch = pytest.MonkeyPatch()
    config.add_cleanup(folder.cleanup)
    config.add_cleanup(patch.undo)
    _isolate(patch, Path(folder.name))
    # Messages follow the locale.
    patch.setenv("LANG", "C.UTF-8")
    patch.delenv("LC_ALL", raising=False)
    patch.delenv("LC_MESSAGES", raising=False)


@pytest.fixture(autouse=True)
def _own_folders(tmp_path_factory, monkeypatch):
    _isolate(monkeypatch, tmp_path_factory.mktemp("home"))


@pytest.fixture
def user_folder(_own_folders):
    """This test's user config folder."""
    folder = Path(os.environ["ZHUBI_CONFIG_DIR"])
    folder.mkdir(parents=True, exist_ok=True)
    return folder


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "these tests need Chromium on the PATH"
    env = os.environ | {"HOME": str(tmp_path_factory.mktemp("browser"))}
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", *OFFLINE], env=env)
