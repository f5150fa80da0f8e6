"""Reads the lines of a PDF page back, to measure them as with a ruler."""

from ctypes import c_float

import pypdfium2.raw as raw


def paths(page):
    """The points of each path, with y down from the top."""
    found, height, x, y = [], page.get_height(), c_float(), c_float()
    for shape in page.get_objects(filter=[raw.FPDF_PAGEOBJ_PATH]):
        points = []
        for index in range(raw.FPDFPath_CountSegments(shape)):
            raw.FPDFPathSegment_GetPoint(raw.FPDFPath_GetPathSegment(shape, index), x, y)
            points.append((x.value, height - y.value))
        found.append(points)
    return found


def strokes(page):
    """The single straight lines."""
    return [path for path in paths(page) if len(path) == 2]


def levels(page, longer_than):
    """The y of each long horizontal line, from the bottom up."""
    found = (a[1] for a, b in strokes(page) if a[1] == b[1] and abs(a[0] - b[0]) > longer_than)
    return sorted(found, reverse=True)


def uprights(page, longer_than):
    """The x of each long vertical line, from the left."""
    return sorted(a[0] for a, b in strokes(page) if a[0] == b[0] and abs(a[1] - b[1]) > longer_than)
