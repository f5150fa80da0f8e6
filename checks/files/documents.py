"""The text and the tables of a word processor's document or an e-book."""

import re
from contextlib import suppress
from pathlib import Path
from zipfile import ZipFile

from ...tables.errors import InputError
from ...tables.spreadsheets.cells import Sheet
from ...tables.spreadsheets.workbooks import BAD_ARCHIVE, MOST_BYTES, refuse_by_directory
from .markup import paragraphs_and_tables

_ODT = b"application/vnd.oasis.opendocument.text"
_AS_HTML = {
    "table": "w:tbl table:table",
    "tr": "w:tr table:table-row",
    "td": "w:tc table:table-cell",
    "p": "w:p text:p text:h",
    "br": "w:br text:line-break",
    # These are not shown: what was struck out, and what only describes the document.
    "script": "w:del text:tracked-changes office:meta office:settings office:binary-data",
    "style": "office:styles office:automatic-styles office:master-styles",
}
_TAGS = {tag: html for html, tags in _AS_HTML.items() for tag in tags.split()}
_SPANNING = re.compile(r'<w:tc>(?=<w:tcPr>(?:<w:tcW[^<>]*>)?<w:gridSpan w:val=("\d+"))')
_REPEATED = re.compile(
    r'<table:table-cell [^<>]{0,300}columns-repeated="(\d\d?)"'
    r"(?:[^<>]*/>|[^<>]*>.{0,300}?</table:table-cell>)",
    re.DOTALL,
)


def packed_markup(path: Path) -> str:
    """That of a docx, an odt or an EPUB. Empty for any other file, or for a damaged one."""
    with suppress(*BAD_ARCHIVE), ZipFile(path) as archive:
        refuse_by_directory(archive, path)
        names = archive.namelist()
        kind = archive.read("mimetype").strip() if "mimetype" in names else b""
        if kind == b"application/epub+zip":
            parts = [name for name in names if re.search(r"\.x?html?$", name)]
        else:
            parts = ["content.xml" if kind == _ODT else "word/document.xml"]
        return "\n".join(archive.read(n).decode(errors="replace") for n in parts if n in names)
    return ""


def is_flat_document(text: str) -> bool:
    """An OpenDocument file that is not packed: fods or fodt."""
    return bool(re.match(r"\s*<\?xml[^>]*>\s*<office:document\b", text[:2000]))


def document_content(markup: str) -> list[Sheet] | str:
    text = _SPANNING.sub(r"<td colspan=\1>", markup)
    if sum(len(cell[0]) * int(cell[1]) for cell in _REPEATED.finditer(text)) > MOST_BYTES:
        raise InputError("the document is over 200 MB with its repeated cells: split it")
    text = _REPEATED.sub(lambda cell: cell[0] * int(cell[1]), text)
    text = re.sub(r'<text:s(?: text:c="(\d\d?)")?/>', lambda tag: " " * int(tag[1] or 1), text)
    text = re.sub(r"<(?:w|text):tab/>", "\t", text)
    text = text.replace(" table:number-columns-spanned=", " colspan=")
    return paragraphs_and_tables(re.sub(r"(?<=[</])\w+:[\w-]+", _as_html, text))


def _as_html(tag: re.Match[str]) -> str:
    return _TAGS.get(tag[0], tag[0])
