"""The formats, and how a document's is told. Each has a module here, imported when first needed."""

from collections.abc import Callable
from functools import cache, partial
from importlib import import_module
from typing import NamedTuple

from zhubi.text.mask import Mask

# Each format's file endings, whole file names (after a slash) and other LSP language ids (after a colon).
_DOCUMENTS = {
    "text": ".txt .text :plaintext :plain :txt",
    "markdown": ".md .markdown .mdown .mkd .mdx .qmd .rmd :mdx :quarto :rmd :pandoc :vimwiki",
    "latex": ".tex .ltx .latex :tex :plaintex",
    "typst": ".typ",
    "rst": ".rst .rest :restructuredtext",
    "html": ".html .htm .xhtml :xhtml",
    "gitcommit": "/commit_editmsg /merge_msg /tag_editmsg /squash_msg :git-commit :scminput",
    "srt": ".srt :subrip :subtitles",
}
# These are named as Pygments names their lexers.
_CODE = {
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

FORMATS: tuple[str, ...] = (*_DOCUMENTS, *_CODE)
_SIGNS = {sign: name for name, signs in (_DOCUMENTS | _CODE).items() for sign in (f":{name}", *signs.split())}
_NOT_PROSE = ("cmakelists.txt", "requirements.txt", "robots.txt")


class Reader(NamedTuple):
    mask: Callable[[str], Mask]
    escape: Callable[[str], str | None]
    """Prose as it must be written in the source, or None if it cannot be."""


def format_for(name: str | None, language_id: str | None = None) -> str | None:
    """The format of a file name or path, or of an LSP language id, or None if neither is known.

    The id wins, unless it is plain text, which is what editors call any file they do not know.
    """
    by_id = _SIGNS.get(f":{(language_id or '').lower()}")
    base = (name or "").replace("\\", "/").rpartition("/")[2].lower()
    _, dot, ending = base.rpartition(".")
    by_name = None if base in _NOT_PROSE else _SIGNS.get(f"/{base}") or _SIGNS.get(dot + ending if dot else "")
    return by_name or by_id if by_id in (None, "text") else by_id


@cache
def reader(format: str) -> Reader:
    if format in _CODE:
        code = import_module(f"{__name__}.code")
        return Reader(partial(code.mask, language=format), code.escape)
    if format not in _DOCUMENTS:
        raise ValueError(f"unknown format {format!r}; the formats are {', '.join(FORMATS)}")
    module = import_module(f"{__name__}.{format}")
    return Reader(module.mask, module.escape)
