"""The user's own folders."""

import os
from pathlib import Path

import platformdirs


def config_folder() -> Path:
    return Path(os.environ.get("ZHUBI_CONFIG_DIR") or platformdirs.user_config_dir("zhubi", appauthor=False))


def cache_folder() -> Path:
    return Path(os.environ.get("ZHUBI_CACHE_DIR") or platformdirs.user_cache_dir("zhubi", appauthor=False))
