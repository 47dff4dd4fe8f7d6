"""A document that LibreOffice wrote, and what it makes of zhubi's copies. Run these with `pytest -m office`."""

import shutil
import subprocess
from pathlib import Path

import pytest
from lxml import etree

from tests.cli.command import write, zhubi
from tests.word.documents import accepted, parts, rejected

pytestmark = pytest.mark.office

FIXES = {"任物": "任务", "因该": "应该", "己经": "已经"}


@pytest.fixture(scope="module")
def convert(tmp_path_factory):
    office, folder = shutil.which("soffice"), tmp_path_factory.mktemp("office")
    assert office, "these tests need LibreOffice on the PATH"

    def convert(path, kind):
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        subprocess.run([office, profile, "--headless", "--convert-to", kind, "--outdir", folder, path], check=True)
        return (folder / f"{Path(path).stem}.{kind}").read_bytes()

    return convert


@pytest.fixture(scope="module")
def essay(convert):
    return convert(Path(__file__).with_name("essay.fodt"), "docx")


def select(document, path):
    root = etree.fromstring(document)
    return root.xpath(path, namespaces=root.nsmap)


def test_every_part_is_read(essay):
    found = zhubi("check", "--format", "json", write("a.docx", essay)).json
    expected = ["body", "body", "table", "text box", "footnote", "endnote", "header", "footer"]
    assert [finding["part"] for finding in found] == expected


def test_libreoffice_sees_the_comments_and_the_changes(essay, convert):
    zhubi("check", write("a.docx", essay), "--format", "docx", "--output", "marked.docx")
    marked = Path("marked.docx").read_bytes()
    for part in (name for name in parts(essay) if name.endswith(".xml") and "comments" not in name):
        assert rejected(marked, part) == accepted(essay, part)
    opened = convert("marked.docx", "fodt")
    assert sorted(select(opened, "//office:annotation/dc:creator/text()")) == ["teacher", *["zhubi"] * 8]
    for kind in ("insertion", "deletion"):
        assert len(select(opened, f"//text:{kind}[.//dc:creator = 'zhubi']")) == 8


def test_libreoffice_sees_only_the_fixes(essay, convert):
    zhubi("check", "--fix", "--unsafe-fixes", write("fixed.docx", essay))
    before, after = (convert(name, "fodt") for name in (write("a.docx", essay), "fixed.docx"))
    expected = "".join(select(before, "//text:p//text()"))
    for typo, right in FIXES.items():
        expected = expected.replace(typo, right)
    assert "".join(select(after, "//text:p//text()")) == expected
    assert select(after, "//office:body//@text:style-name") == select(before, "//office:body//@text:style-name")
