"""`python -m stability_wb.cli` is the `stability-wb` command."""

import os
import sys

from stability_wb.cli import main

if __name__ == "__main__":
    if sys.path[0] == os.getcwd():  # put there by -m; a project's folder may hold a numpy.py
        del sys.path[0]
    sys.exit(main())
