"""Builds clients/vscode/zhubi.vsix for this platform, with the whole server in it. Run `npm ci` first."""

import json
import os
import shutil
import subprocess
import sysconfig
import venv
from pathlib import Path

_HERE = Path(__file__).resolve().parent
_EXTENSION = _HERE.parent
_REPOSITORY = _EXTENSION.parents[1]
_BUILD = _REPOSITORY / "build" / "freeze"


def _run(*command: str | Path, folder: Path = _BUILD) -> None:
    subprocess.run(command, cwd=folder, check=True)


def _target() -> str:
    """VS Code's name for the platform of this Python, such as `win32-x64`."""
    system, *_, machine = sysconfig.get_platform().split("-")
    machine = os.uname().machine if system == "macosx" else machine  # Python may be built for both kinds of Mac.
    try:
        systems = {"linux": "linux", "macosx": "darwin", "win": "win32"}
        machines = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}
        return f"{systems[system]}-{machines[machine]}"
    except KeyError:
        raise SystemExit(f"The server cannot be bundled for {system} on {machine}. Use `make vsix-thin`.") from None


def _freeze() -> Path:
    """In an environment of its own, so that no tool for tests or training can slip in."""
    environment = _BUILD / "venv"
    venv.create(environment, clear=True, with_pip=True, symlinks=os.name != "nt")
    python = environment / ("Scripts" if os.name == "nt" else "bin") / "python"
    _run(python, "-m", "pip", "install", "--quiet", "--no-compile", _REPOSITORY, "-r", _HERE / "requirements.txt")
    _run(python, "-m", "PyInstaller", "--noconfirm", "--clean", "--log-level=WARN", _HERE / "zhubi.spec")
    return _BUILD / "dist" / "zhubi"


def _try_out(program: Path) -> None:
    version = json.loads((_EXTENSION / "package.json").read_bytes())["version"]
    if version not in subprocess.check_output([program, "--version"], text=True).split():
        raise SystemExit(f"package.json has the version {version}, and pyproject.toml another.")
    _run(program, "doctor")


def main() -> None:
    target, server = _target(), _EXTENSION / "server"
    if not (npm := shutil.which("npm")):
        raise SystemExit("npm was not found. Building the extension needs Node.js 20 or later.")
    frozen = _freeze()
    try:
        shutil.copytree(frozen, server, dirs_exist_ok=True)  # This follows links, which a .vsix cannot hold.
        _try_out(server / "zhubi")
        _run(npm, "run", "--silent", "package", "--", "--target", target, folder=_EXTENSION)
    finally:
        shutil.rmtree(server)


if __name__ == "__main__":
    main()
