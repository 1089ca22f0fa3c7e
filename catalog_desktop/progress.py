"""How long work tells how far it is. The listener may raise to stop the work."""

from collections.abc import Callable

Progress = Callable[[int, int], None]


class Cancelled(Exception):
    """The user stopped the work."""


def no_progress(_done: int, _total: int) -> None:
    pass
