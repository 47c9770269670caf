"""The command line."""

import atexit
import gc
import os
import signal
import sys

from gheng._cli.streams import hardened, status_line
from gheng._garbage import OBJECTS_BETWEEN_SEARCHES


def start() -> None:
    """Run as a program of its own, where the process is ours to set up."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here uses BLAS, whose threads are slow to start
    gc.set_threshold(OBJECTS_BETWEEN_SEARCHES)
    sys.stdout, sys.stderr = hardened(sys.stdout), hardened(sys.stderr)
    # Leaving by an exception removes a half-written temporary file.
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    exits: list[SystemExit] = []
    atexit.register(_leave, exits)  # the first to be registered runs last
    try:
        from gheng._cli.commands import main  # only now, so that importing it collects no garbage

        with status_line():
            main(prog_name="gheng")
    except SystemExit as leaving:
        exits.append(leaving)  # its traceback keeps the command's objects alive
        raise


def _leave(exits: list[SystemExit]) -> None:
    """Python would free each object in turn, which takes a tenth of a short run."""
    if exits and isinstance(status := exits[0].code, int):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)
