"""A limit on the time that calls may take."""

from collections.abc import Iterator
from contextlib import contextmanager

from . import _core


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Within the block, calls on this thread raise TimeLimitError once that time has passed."""
    limit = _core.TimeLimit(seconds)
    try:
        yield
    finally:
        limit.lift()
