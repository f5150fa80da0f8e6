"""Telling how a user's text file is encoded, from its first bytes."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE = 65_536


def evident_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark names, or else that the zero bytes show.

    Decoding by it drops the mark.
    """
    marked = (encoding for mark, encoding in _MARKS if data.startswith(mark))
    return next(marked, None) or _wide(data[:_SAMPLE]) or _wide(data[:4])


def _wide(sample: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark, told by where the zero bytes of its ASCII fall."""
    zeros = "".join("0" if sample[i::4].count(0) > len(sample) / 8 else "x" for i in range(4))
    known = {"x0x0": "utf-16-le", "0x0x": "utf-16-be", "x000": "utf-32-le", "000x": "utf-32-be"}
    return known.get(zeros)
