import csv
import math

import openpyxl
import pypdfium2 as pdfium
import pytest

from sightbook.checks.errata import save_errata
from sightbook.checks.report import Bias, Fault, Report, Unread
from sightbook.tables.errors import InputError
from support.pdf import page_text

TEXTS = ["=1+1", "+ 2", "-A1", "@SUM(A1)", "\t=1", "#N/A", "a\x00b"]
REPORT = Report(
    "dip",
    "Dip.",
    unread=[Unread("line 9", text) for text in TEXTS],
    conventions={"d": "unsigned"},
    biases=[Bias("dip", 0.1, "runs 0.1′ high")],
    faults=[Fault("line 2", "-3.7", "-3.1", "one wrong digit")],
)


def test_csv_holds_every_finding_and_no_formula(tmp_path):
    assert save_errata(REPORT, tmp_path / "e.csv") == 10
    rows = list(csv.reader((tmp_path / "e.csv").read_text("utf-8-sig").splitlines()))
    assert rows[1] == ["fault", "line 2", "-3.7", "-3.1", "one wrong digit", "1"]
    assert [row[0] for row in rows[2:5]] == ["bias", "convention", "unread"]
    assert [row[2] for row in rows[4:9]] == ["'=1+1", "'+ 2", "'-A1", "'@SUM(A1)", "' =1"]


def test_xlsx_keeps_text_as_text(tmp_path):
    save_errata(REPORT, tmp_path / "e.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "e.xlsx").active["C"][4:]
    assert [cell.value for cell in cells] == [*TEXTS[:4], " =1", "#N/A", "a b"]
    assert {cell.data_type for cell in cells} == {"s"}


@pytest.mark.parametrize("name", ["e.doc", "missing/e.csv"])
def test_nothing_is_left_when_saving_fails(tmp_path, name):
    with pytest.raises(InputError):
        save_errata(REPORT, tmp_path / name)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_a_long_figure_is_not_broken_across_lines(sightbook, tmp_path, paper):
    rows = [f"{n},{math.tan(math.radians(n)) + (n == 70):.15f}" for n in range(60, 80)]
    (tmp_path / "tan.csv").write_text("\n".join(["angle,tan", *rows]))
    assert sightbook("check", "tan.csv", "--paper", paper, "-o", "errata.pdf").status == 1
    assert rows[10][3:] in page_text(pdfium.PdfDocument("errata.pdf")[0])
