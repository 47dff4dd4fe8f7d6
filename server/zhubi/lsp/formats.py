"""Which format an editor's document is read in."""

from zhubi.lsp.uris import is_cell, path_in, path_of
from zhubi.text.formats import FORMATS, UNKNOWN, format_for


def format_of(uri: str, language: str) -> str:
    if is_cell(uri):  # Its URI has the notebook's name, which says nothing of the cell.
        format = format_for(None, language) or UNKNOWN
        return f"{format}-cell" if f"{format}-cell" in FORMATS else format
    name = str(path_of(uri) or path_in(uri))
    if uri.startswith("untitled:") and "." not in name:  # The editor has made the name up.
        return format_for(None, language or "plaintext") or UNKNOWN
    return format_for(name, language) or UNKNOWN
