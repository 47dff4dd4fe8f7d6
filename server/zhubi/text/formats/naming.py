"""Tells a document's format from its path and the editor's language id."""

import re
import subprocess
from pathlib import Path

UNKNOWN = "unknown"
"""The format to read a file in if `format_for` knows none: plain text in which no fix is safe."""

# Each format's file endings, whole file names (after a slash) and other LSP language ids (after a colon).
DOCUMENTS = {
    "text": ".txt .text :plaintext :plain :txt",
    "markdown": ".md .markdown .mdown .mkd .mdx .qmd .rmd :mdx :quarto :rmd :pandoc :vimwiki",
    "latex": ".tex .ltx .latex :tex :plaintex",
    "typst": ".typ",
    "rst": ".rst .rest :restructuredtext",
    "html": ".html .htm .xhtml :xhtml",
    "gitcommit": "/commit_editmsg /merge_msg /tag_editmsg /squash_msg :git-commit :scminput",
    "srt": ".srt :subrip :subtitles",
    UNKNOWN: "",
}
# These are named as Pygments names their lexers.
CODE = {
    "bash": ".sh .bash .zsh :shellscript :sh :zsh",
    "c": ".c .h",
    "cpp": ".cpp .cc .cxx .hpp .hh .hxx .cu :cuda :cuda-cpp",
    "csharp": ".cs :cs",
    "css": ".css",
    "dart": ".dart",
    "go": ".go",
    "haskell": ".hs",
    "java": ".java",
    "javascript": ".js .mjs .cjs",
    "jsx": ".jsx :javascriptreact",
    "julia": ".jl",
    "kotlin": ".kt .kts",
    "lua": ".lua",
    "perl": ".pl .pm",
    "php": ".php",
    "powershell": ".ps1 .psm1 :ps1",
    "python": ".py .pyi",
    "r": ".r",
    "ruby": ".rb",
    "rust": ".rs",
    "scala": ".scala",
    "scss": ".scss",
    "sql": ".sql",
    "swift": ".swift",
    "toml": ".toml",
    "tsx": ".tsx :typescriptreact",
    "typescript": ".ts .mts .cts",
    "yaml": ".yaml .yml",
}

_SIGNS = {sign: name for name, signs in (DOCUMENTS | CODE).items() for sign in (f":{name}", *signs.split())}

# These patterns search a path in lower case, with a slash before every part.
_NOT_PROSE = re.compile(
    r"/(?:cmakelists|cmakecache|conanfile|meson_options|compile_flags|install_manifest|robots|(?:app-)?ads|security"
    r"|runtime|apt|packages|entry_points|top_level|requires|dependency_links|vocab|merges|tokens|stop_?words|user_?dict"
    r"|(?:[a-z0-9._-]*[._-])?(?:requirements|constraints)[a-z0-9._-]*|requirements/[a-z0-9._-]+"
    r"|[^/]*\.egg-info/[^/]*|\.?zhubi/words)\.txt$"
)
_GIT_WAIT = 2
"""In seconds."""


def _normal(name: str | None) -> str:
    return "/" + (name or "").replace("\\", "/").lower()


def _by_name(path: str) -> str | None:
    if _NOT_PROSE.search(path):
        return None
    base = path.rpartition("/")[2]
    _, dot, ending = base.rpartition(".")
    return _SIGNS.get(f"/{base}") or _SIGNS.get(dot + ending if dot else "")


def _commit_format(name: str) -> str:
    """With the comment sign after a colon, if the repository has chosen its own."""
    command = ["git", "config", "--null", "--get-regexp", r"^core\.comment(char|string)$"]
    try:
        found = subprocess.run(
            command, cwd=Path(name).parent, stdin=subprocess.DEVNULL, capture_output=True, timeout=_GIT_WAIT
        ).stdout
    except (OSError, ValueError, subprocess.TimeoutExpired):
        return "gitcommit"
    sign = found.decode(errors="replace").rstrip("\0").rpartition("\n")[2]  # The last setting wins.
    return "gitcommit" if sign in ("", "#") else f"gitcommit:{sign}"


def format_for(name: str | None, language_id: str | None = None) -> str | None:
    """The format of a file's path, or of an LSP language id, or None if neither is known.

    The id wins, unless it is plain text, which is what editors call any file they do not know.
    """
    path = _normal(name)
    by_id = _SIGNS.get(f":{(language_id or '').lower()}")
    format = _by_name(path) if name and by_id in (None, "text") else by_id
    return _commit_format(name) if name and format == "gitcommit" else format


def format_in_folder(name: str) -> str | None:
    """The format to read a file in that nobody named, or None to pass it by."""
    return format_for(name)
