"""The byte-order marks with which editors begin a text file."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def marked_encoding(data: bytes) -> str | None:
    """The encoding that the data's mark names, if it has one. Decoding by it drops the mark."""
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
