"""Stopping on a signal, even if a library swallows the exception that it raises.

reportlab has bare `except` clauses. So a signal is remembered, and raised again after each page.
"""

import signal

_raised: list[BaseException] = []


def stop_on(number: signal.Signals, exception: BaseException) -> None:
    def handle(*_: object) -> None:
        _raised.append(exception)
        raise exception

    signal.signal(number, handle)


def stop_if_signalled(done: int, total: int) -> None:
    """A book's Progress, which shows nothing."""
    if _raised:
        raise _raised[0]
