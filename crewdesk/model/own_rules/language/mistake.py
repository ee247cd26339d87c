"""What is wrong with the text of a rule, and where."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple


class Span(NamedTuple):
    start: int
    end: int


class Mistake(Exception):
    """`remedy`, where there is one, is text to put in place of the span."""

    def __init__(self, span: Span, message: str, remedy: str = "") -> None:
        super().__init__(span, message, remedy)
        self.span, self.message, self.remedy = span, message, remedy

    def __str__(self) -> str:
        return self.message


def quoted(text: str) -> str:
    """A piece of a rule, short and printable enough for a message."""
    shown = "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text[:40])
    return f"“{shown}…”" if len(text) > 40 else f"“{shown}”"


def nearest(word: str, known: Iterable[str]) -> str:
    """The known word that was most likely meant, or nothing."""
    choices = list(known)
    close = get_close_matches(word, choices, n=1, cutoff=0.7)
    longer = [choice for choice in choices if len(word) > 2 and word in choice]
    return next(iter(close or longer or get_close_matches(word, choices, n=1, cutoff=0.5)), "")
