"""What is said about text that cannot be read."""

_WITHOUT_MARKUP = str.maketrans("*`{}$\\", "∗'()＄＼")


class Unreadable(Exception):
    """Text that cannot be read, or can be read in two ways. The message speaks to the learner."""


class Unfinished(Unreadable):
    """Text that may become readable as the learner goes on typing."""


def quoted(text: str) -> str:
    """Return a piece of the learner's text for a reply, in which nothing of it is taken for markup."""
    if len(text) > 24:
        text = text[:23] + "…"
    printable = "".join(letter if letter.isprintable() else "?" for letter in text)
    return f"“{printable.translate(_WITHOUT_MARKUP)}”"
