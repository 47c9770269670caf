"""A run makes many small objects and hardly any garbage, so Python need not look for it every 700 objects."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

OBJECTS_BETWEEN_SEARCHES = 500_000


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """For a call from a user's program. With 5,000 nodes, searching that program's heap would take a third of it."""
    usual = gc.get_threshold()
    if not 0 < usual[0] < OBJECTS_BETWEEN_SEARCHES:  # the program, or a call on another thread, has seen to it
        yield
        return
    gc.set_threshold(OBJECTS_BETWEEN_SEARCHES)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
