"""Tables in documents and e-books. The logs are from Python's math."""

from math import log10
from zipfile import ZipFile

import pytest

from sightbook.checks import check
from sightbook.tables import InputError

ROWS = [["N", *"0123456789"]]
ROWS += [
    [str(n), *(f"{log10(10 * n + i) % 1:.7f}"[2:] for i in range(10))] for n in range(100, 120)
]
ROWS[6][1] = "0211983"  # log 1.05 is 0.0211893


def table(whole, row, cell):
    return whole.format("".join(row.format("".join(map(cell.format, own))) for own in ROWS))


WORD = (
    "<w:document><w:body><w:p><w:r><w:t>Logar</w:t></w:r><w:r><w:t>ithms</w:t></w:r></w:p>"
    "<w:p><w:del><w:r><w:delText>3.14 2.72</w:delText></w:r></w:del></w:p>"
    + table(
        "<w:tbl>{}</w:tbl>", "<w:tr>{}</w:tr>", "<w:tc><w:p><w:r><w:t>{}</w:t></w:r></w:p></w:tc>"
    )
    + "</w:body></w:document>"
)
TWO_EMPTY = '<table:table-cell table:number-columns-repeated="2"/>'
OPEN = (
    '<?xml version="1.0"?>\n<office:document><office:settings>1.5 2.5</office:settings>'
    + table(
        "<table:table>{}</table:table>",
        f"<table:table-row>{TWO_EMPTY}{{}}</table:table-row>",
        "<table:table-cell><text:p>{}</text:p></table:table-cell>",
    )
    + "</office:document>"
)
PAGE = '<?xml version="1.0"?>\n<html>' + table("<table>{}</table>", "<tr>{}</tr>", "<td>{}</td>")
TYPED = "".join(f"<w:p><w:t>{''.join(f'{c:>9}' for c in row)}</w:t></w:p>" for row in ROWS)


@pytest.mark.parametrize(
    "content",
    [
        {"word/document.xml": WORD},
        {"word/document.xml": TYPED},
        {"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": OPEN},
        {"mimetype": "application/epub+zip", "text/one.xhtml": PAGE, "style.css": "p {1.5}"},
        OPEN,
        PAGE,
    ],
    ids=["docx", "docx with no table", "odt", "epub", "fods", "xhtml"],
)
def test_a_misprint_is_found(tmp_path, content):
    path = tmp_path / "file"
    if isinstance(content, str):
        path.write_text(content, encoding="utf-8")
    else:
        with ZipFile(path, "w") as archive:
            for name, text in content.items():
                archive.writestr(name, text)
    report = check(path)
    assert (report.table, report.compared, report.unread_figures) == ("logs", 200, 0)
    assert [(f.printed, f.cause) for f in report.faults] == [("0211983", "swapped digits")]


def test_an_empty_document_is_refused(tmp_path):
    with ZipFile(tmp_path / "empty.docx", "w") as archive:
        archive.writestr("word/document.xml", "<w:document><w:body/></w:document>")
    with pytest.raises(InputError, match="nothing to check"):
        check(tmp_path / "empty.docx")
