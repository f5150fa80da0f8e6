import numpy as np

from sightbook.tables.accuracy import Errors, bound


def test_errors_count_by_size_whatever_their_sign():
    assert Errors.of(-np.arange(101)) == (95, 100)


def test_a_printed_error_is_never_understated():
    assert Errors(0.11, 1.41).bounds(1, "′") == ("0.2′", "1.5′")
    assert bound(0.07, 2) == "0.07"
