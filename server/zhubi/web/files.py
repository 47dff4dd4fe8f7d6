"""Opening a file in the page, and giving it back with the page's changes. Nothing is kept in between."""

import base64
import codecs
import re
from http import HTTPStatus

from zhubi import contents
from zhubi.contents import Contents, WordContents
from zhubi.findings import Fix
from zhubi.text.decoding import DecodingError
from zhubi.web.checking import Checking
from zhubi.web.offsets import Offsets
from zhubi.web.requests import FILE_LIMIT, Json, RequestError, field, require_short

_LINE_END = re.compile(r"\r\n?|\n")


def _read(request: Json) -> Contents:
    name = field(request, "name", str)
    try:
        data = base64.b64decode(field(request, "data", str), validate=True)
    except ValueError:
        raise RequestError("the request has no valid 'data'") from None
    if len(data) > FILE_LIMIT:
        message = f"larger than the limit of {FILE_LIMIT // 1_000_000} MB; split it into smaller files"
        raise RequestError(message, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
    read = contents.read(data, name, contents.format_of(name))
    require_short(read.text)
    return read


def open_file(request: Json) -> Json:
    """The text and, for a Word document, the spans of it that may be edited."""
    read = _read(request)
    if not isinstance(read, WordContents):
        return {"text": read.text, "editable": None}
    offsets = Offsets(read.text)
    spans = [
        {"from": offsets.to_editor(start), "to": offsets.to_editor(end)} for start, end in read.document.editable()
    ]
    return {"text": read.text, "editable": spans}


def _fixes(request: Json, text: str) -> list[Fix]:
    """The page's changes as fixes to the file's text, in the line ends that the file uses."""
    offsets, line_end = Offsets(text), _LINE_END.search(text)
    fixes: list[Fix] = []
    for change in field(request, "changes", list):
        start, end = (offsets.from_editor(max(field(change, key, int), 0)) for key in ("from", "to"))
        if not (fixes[-1].end if fixes else -1) < start <= end <= len(text):
            raise RequestError("the request has no valid 'changes'")
        fixes.append(Fix(start, end, field(change, "insert", str).replace("\n", line_end[0] if line_end else "\n")))
    return fixes


def save_file(request: Json, checking: Checking) -> bytes:
    read = _read(request)
    fixes = _fixes(request, read.text)
    try:
        changed = read.fixed(fixes)
    except DecodingError:  # What was typed must not be lost because the file's encoding lacks it.
        marked = codecs.BOM_UTF8 + read.text.encode()
        changed = contents.read(marked, "", "text").fixed(fixes)
    if not (request.get("annotated") and isinstance(changed, WordContents)):
        return changed.data
    config = checking.config(request)
    return changed.document.annotated(checking.findings(changed.text, config), config.language)
