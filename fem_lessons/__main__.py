"""`python -m fem_lessons` is the `fem-lessons` command, for when that is not on the PATH."""

import sys

from fem_lessons.cli import main

if __name__ == "__main__":
    sys.exit(main())
