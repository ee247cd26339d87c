"""Text without the differences that carry no meaning."""

import re
import unicodedata

_BLANKS = frozenset(("", "-", "--", "–", "—", "NA", "N/A", "#N/A", "NAN", "NAT", "NULL", "NONE"))


def is_blank(text: str) -> bool:
    return text.upper() in _BLANKS


def plain(text: str) -> str:
    """In capitals, without accents, odd spaces and dashes, or a spreadsheet's marks for text."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", re.sub("[‐-―−]", "-", text))
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
        text = unicodedata.normalize("NFC", text.replace("ł", "l").replace("Ł", "L"))
    return " ".join(text.upper().removeprefix("=").strip("'\"").split())
