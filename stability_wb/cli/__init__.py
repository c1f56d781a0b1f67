"""The command line."""

import atexit
import gc
import io
import os
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module

from stability_wb.cli.parser import parse_arguments
from stability_wb.common.errors import StabilityError
from stability_wb.common.text import printable

BAD_INPUT, BUG, INTERRUPTED = 2, 70, 130

_OBJECTS_PER_COLLECTION = 50_000  # at Python's own rate, a tenth of a check is spent on no garbage


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. 0: done; 1: a rule set fails or lacks input; 2: bad input."""
    if argv is None:  # the process is ours
        gc.set_threshold(_OBJECTS_PER_COLLECTION)
        atexit.register(gc.freeze)  # or Python would search them all once more as it ends
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a file or a pipe in a code page that has no Greek letters.
            chosen = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if chosen else "utf-8", errors="backslashreplace")
    try:
        arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
        # Commands load only now, so that --help imports no numpy.
        from stability_wb.cli.output import perform

        module, function = arguments.run.split(".")
        run = getattr(import_module(f"stability_wb.cli.{module}"), function)
        return perform(run, arguments)
    except StabilityError as error:
        print(f"stability-wb: {printable(error.message)}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # quiet the last flush
        return INTERRUPTED
    except Exception:  # Python's own status for this is 1, which would read as a verdict
        traceback.print_exc()
        print("stability-wb: this is a fault in the program, and no verdict.", file=sys.stderr)
        return BUG
