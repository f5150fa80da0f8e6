"""A file is written whole or not at all."""

import errno

import pytest

from sightbook.tables import InputError
from sightbook.tables.files import replacing


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def book(tmp_path):
    (tmp_path / "book").write_bytes(b"old")
    return tmp_path / "book"


def test_the_old_file_stands_until_the_new_is_complete(book):
    with replacing(book) as file:
        file.write(b"new")
        file.flush()
        assert book.read_bytes() == b"old"
    assert contents(book.parent) == {"book": b"new"}


@pytest.mark.parametrize(
    ("fault", "seen"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "disk full"), InputError)],
)
def test_a_failure_leaves_only_the_old_file(book, fault, seen):
    with pytest.raises(seen), replacing(book) as file:
        file.write(b"half")
        raise fault
    assert contents(book.parent) == {"book": b"old"}


def test_two_files_at_once_do_not_mix(book):
    with replacing(book) as first, replacing(book.with_name("other")) as second:
        first.write(b"one")
        second.write(b"two")
    assert contents(book.parent) == {"book": b"one", "other": b"two"}


@pytest.mark.parametrize("name", [".", "missing/book", "book/inside"])
def test_a_place_that_cannot_be_written(book, name):
    with pytest.raises(InputError, match="cannot write"), replacing(book.parent / name):
        pass
    assert contents(book.parent) == {"book": b"old"}
