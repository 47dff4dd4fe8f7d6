"""Other people's parsers. Each gives a document's structure as plain lists, dictionaries and strings."""

import ast
import csv
import io
import json
import plistlib
import subprocess
import tomllib
from functools import partial
from xml.etree import ElementTree

import html5lib
import javaproperties
import openstep_plist
import polib
import pysubs2
import webvtt
import yaml
from markdown_it import MarkdownIt


def _joined(node):
    """Pandoc's tree with each run of words and spaces as one string."""
    if isinstance(node, dict):
        if node.get("t") in ("Str", "Space", "SoftBreak"):
            return {"text": node.get("c", "")}
        if node.get("t") == "Header" and "码" not in node["c"][1][0]:
            node["c"][1][0] = ""  # An id that was made from the heading's prose.
        return {key: _joined(value) for key, value in node.items()}
    if not isinstance(node, list):
        return node
    children = []
    for child in map(_joined, node):
        if children and all(isinstance(each, dict) and "text" in each for each in (child, children[-1])):
            child = {"text": children.pop()["text"] + child["text"]}
        children.append(child)
    return children


BY_PANDOC = ("latex", "typst", "rst", "org", "asciidoc")


def _pandoc(reader, source):
    command = ["pandoc", "--sandbox", "--from", reader, "--to", "json"]
    return _joined(json.loads(subprocess.run(command, input=source.encode(), capture_output=True, check=True).stdout))


def _elements(root):
    return [[str(each.tag), each.attrib, each.text or "", each.tail or "", len(each)] for each in root.iter()]


def _markdown(source):
    return MarkdownIt().enable(["table", "strikethrough"]).render(source)


def _notebook(source):
    notebook = json.loads(source)
    for cell in notebook["cells"]:
        parse = _markdown if cell["cell_type"] == "markdown" else PARSERS["python"]
        cell["source"] = parse("".join(cell["source"]))
    return notebook


def _subtitles(format, source):
    return [event.as_dict() for event in pysubs2.SSAFile.from_string(source, format, keep_html_tags=True)]


def _trailers(source):
    command = ["git", "interpret-trailers", "--parse"]
    return subprocess.run(command, input=source.encode(), capture_output=True, check=True).stdout.decode()


PARSERS = {
    "text": str.splitlines,
    "markdown": _markdown,
    "mdx": _markdown,
    "html": lambda source: _elements(html5lib.parse(source)),
    **{format: partial(_pandoc, format) for format in BY_PANDOC},
    "gitcommit": _trailers,
    "python": lambda source: ast.dump(ast.parse(source)),
    "toml": tomllib.loads,
    "srt": partial(_subtitles, "srt"),
    "ass": partial(_subtitles, "ass"),
    "vtt": lambda source: [[cue.identifier, cue.start, cue.lines] for cue in webvtt.from_string(source)],
    "csv": lambda source: list(csv.reader(io.StringIO(source, newline=""), strict=True)),
    "tsv": lambda source: list(csv.reader(io.StringIO(source, newline=""), "excel-tab", strict=True)),
    "jupyter": _notebook,
    "json": json.loads,
    "json-i18n": json.loads,
    "xcstrings": json.loads,
    "yaml": yaml.safe_load,
    "yaml-i18n": yaml.safe_load,
    "properties": javaproperties.loads,
    "po": lambda source: [
        [entry.msgctxt, entry.msgid, entry.msgstr, entry.msgstr_plural] for entry in polib.pofile(source)
    ],
    "android": lambda source: _elements(ElementTree.fromstring(source)),
    "strings": lambda source: openstep_plist.loads("{" + source + "}"),
    "stringsdict": lambda source: plistlib.loads(source.encode()),
}
