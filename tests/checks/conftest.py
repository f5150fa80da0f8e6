import pytest

from sightbook.checks import check


@pytest.fixture
def checked(tmp_path):
    """Checks a file of these lines."""

    def call(*lines, name="file", **hints):
        (tmp_path / name).write_text("\n".join(lines), encoding="utf-8")
        return check(tmp_path / name, **hints)

    return call
