"""Keeping text as text in a CSV file."""

import re

# A spreadsheet that expects another delimiter starts a new cell after a comma, a semicolon or a tab, quotes or not.
FORMULA = re.compile(r"(^|[,;\t\r\n])(?=[\s\"]*[-=+@])")


def inert(words: str) -> str:
    """Put an apostrophe before whatever a spreadsheet would run as a formula."""
    return FORMULA.sub(r"\1'", words)
