"""From the repository's URL to an underline, as a new user of Vim or Neovim goes."""

import shutil
from contextlib import closing
from pathlib import Path

from editor import REPOSITORY, wait_until
from terminal import Terminal

LINE, UNDERLINED = "他已经完成了今天的任物。\n", "今天的⟦任物⟧"
PACKAGES = "set packpath^=~/.vim\n"
INSTALLING = 600
"""Seconds, for downloads."""


def add_as_package(home):
    """As every plugin manager does, it puts the top of the repository on the runtime path."""
    (start := home.folder / ".vim/pack/my plugins/start").mkdir(parents=True)
    (start / "zhubi").symlink_to(REPOSITORY)


def test_the_top_of_the_repository_is_a_plugin(terminal):
    add_as_package(terminal.home)
    terminal.start(terminal.home.write("日记.md", LINE), plugin=PACKAGES)
    terminal.sees(UNDERLINED)
    terminal.run("help zhubi-options")
    terminal.sees("All are optional.")


def test_setup_works_before_the_plugin_has_loaded(neovim):
    setup = 'lua require("zhubi").setup({ rules = { ["style/spacing"] = "warning" } })'
    neovim.start(neovim.home.write("日记.md", "我用Python写脚本。\n"), setup, f"set runtimepath+={REPOSITORY}\n")
    neovim.sees("findings=2")


def test_install_sets_the_server_up_for_both_editors(vim):
    home = vim.home
    home.uninstall()
    add_as_package(home)
    # The new home folder would hide pip's own settings, such as a mirror.
    home.environment.setdefault("PIP_CONFIG_FILE", str(Path.home() / ".config/pip/pip.conf"))
    home.write("venv.py", "open('ran', 'w')")
    path = home.write("日记.md", LINE)

    vim.start(path, plugin=PACKAGES)
    vim.sees(":Zhubi install")
    vim.run("Zhubi install")
    vim.insert("o安装时也能输入。")
    vim.sees("安装时也能输入。")
    wait_until(lambda: "the server is installed" in vim.screen() or "could not" in vim.screen(), vim.screen, INSTALLING)
    vim.sees(UNDERLINED)
    assert not (home.project / "ran").exists()

    with closing(Terminal("nvim", home)) as neovim:
        neovim.start(path, plugin=PACKAGES)
        neovim.sees(UNDERLINED)


def test_a_failed_install_shows_its_log_and_checking_goes_on(terminal):
    # On its own, the plugin's folder holds no server.
    copy = shutil.copytree(REPOSITORY / "clients/vim", terminal.home.folder / "plugins/start/zhubi")
    terminal.start(terminal.home.write("日记.md", LINE), plugin=f"set runtimepath+={copy}\n")
    terminal.sees(UNDERLINED)
    terminal.run("Zhubi install")
    terminal.sees("could not be installed", "pyproject.toml", UNDERLINED)


def test_another_python_is_tried_after_one_fails(terminal):
    for name, status in (("python3", 4), ("python3.12", 0)):
        terminal.home.write(f"bin/{name}", f"#!/bin/sh\nexit {status}\n").chmod(0o755)
    terminal.start(vimrc=f"let $PATH = '{terminal.home.project}/bin'")
    terminal.run("Zhubi install")
    terminal.sees("the server is installed")


def test_install_names_the_python_that_it_needs(terminal):
    terminal.home.write("bin/python3", "#!/bin/sh\nexit 1\n").chmod(0o755)
    terminal.start(vimrc=f"let $PATH = '{terminal.home.project}/bin'")
    terminal.run("Zhubi install")
    terminal.sees("needs Python 3.11 or later")
