"""Word documents for tests, and a second reader of them that shares no code with zhubi's."""

import io
import zipfile

import docx
from docx.oxml import parse_xml
from lxml import etree

W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
NAMESPACES = {
    "w": W,
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
}
MAIN = "word/document.xml"

TYPO, RIGHT = "他已经完成了今天的任物。", "他已经完成了今天的任务。"


def saved(document):
    document.save(out := io.BytesIO())
    return out.getvalue()


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(*content):
    return f"<w:p>{''.join(each if each.startswith('<') else run(each) for each in content)}</w:p>"


def revision(kind, content, id=900):
    return f'<w:{kind} w:id="{id}" w:author="teacher">{content}</w:{kind}>'


def field(instruction, result):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    return f"{begin}<w:r><w:instrText>{instruction}</w:instrText></w:r>{separate}{run(result)}{end}"


def with_body(*blocks):
    """A file from python-docx, whose body is this markup."""
    document = docx.Document()
    declarations = " ".join(f'xmlns:{prefix}="{name}"' for prefix, name in NAMESPACES.items())
    document.element.body[:0] = list(parse_xml(f"<w:body {declarations}>{''.join(blocks)}</w:body>"))
    return saved(document)


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(contents):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return out.getvalue()


def select(data, path, part=MAIN):
    return etree.fromstring(parts(data)[part]).xpath(path, namespaces=NAMESPACES)


def characters(data, without, part=MAIN):
    """Each character with its formatting and others' revisions, once zhubi's `ins` or `del` elements are dropped."""
    kept = f"(//w:t | //w:delText)[not(ancestor::w:{without}[@w:author = 'zhubi'])]"
    marks = "../w:rPr/* | ancestor::*[@w:author != 'zhubi'] | ancestor::w:hyperlink"
    return [
        (character, sorted(etree.QName(each).localname for each in text.xpath(marks, namespaces=NAMESPACES)))
        for text in select(data, kept, part)
        for character in text.text or ""
    ]


def accepted(data, part=MAIN):
    return characters(data, "del", part)


def rejected(data, part=MAIN):
    return characters(data, "ins", part)


def plain(formatted):
    return "".join(character for character, _ in formatted)
