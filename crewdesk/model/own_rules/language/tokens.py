"""Cut the text of a rule into words, numbers, times, dates, names in quotes and signs."""

import re
from collections.abc import Iterator
from datetime import date
from typing import Literal, NamedTuple

from crewdesk.model.own_rules.language.mistake import Mistake, Span, quoted

LONGEST_TEXT = 2000
LARGEST_NUMBER = 1e9
KEYWORDS = ("and", "or", "not", "in", "between", "of", "where", "true", "false")

TokenKind = Literal["word", "number", "time", "date", "name", "sign", "end"]

# Rules are pasted from agreements and e-mails, which curl quotes and stretch dashes.
_QUOTES = "\"'“”„‘’"
_SAME_SIGN = {
    **{"=": "==", "<>": "!=", "≠": "!=", "≤": "<=", "=<": "<=", "≥": ">=", "=>": ">="},
    **{"×": "*", "÷": "/", "−": "-", "–": "-"},
}
_IN_WORDS = {"&&": "and", "&": "and", "||": "or", "|": "or", "!": "not"}
_TOKEN = re.compile(
    rf"""(?P<date>[0-9]{{4}}-[0-9][0-9]-[0-9][0-9](?![0-9:]))
    | (?P<figure>\.?[0-9][\w.:]*)
    | (?P<word>[^\W\d][\w.]*)
    | (?P<name>[{_QUOTES}][^{_QUOTES}\n]*[{_QUOTES}])
    | (?P<sign>==|!=|<>|<=|>=|=<|=>|[-+*/()\[\],<>=≠≤≥×÷−–])
    | (?P<other>&&|\|\||\S)""",
    re.VERBOSE,
)


class Token(NamedTuple):
    kind: TokenKind  # a keyword is a sign
    text: str  # a word as typed, a sign in its usual form, a name without its quotes
    span: Span
    value: float = 0.0


def tokens(text: str) -> Iterator[Token]:
    if len(text) > LONGEST_TEXT:
        raise Mistake(
            Span(LONGEST_TEXT, len(text)),
            f"It has {len(text):,} characters, and the most is {LONGEST_TEXT:,}. "
            "Split it into several rules.",
        )
    for found in _TOKEN.finditer(text):
        piece, span = found[0], Span(*found.span())
        match found.lastgroup:
            case "date":
                yield Token("date", piece, span, day_number(piece, span))
            case "figure":
                yield _figure(piece, span)
            case "word" if piece.lower() in KEYWORDS:
                yield Token("sign", piece.lower(), span)
            case "word":
                yield Token("word", piece, span)
            case "name":
                yield Token("name", piece[1:-1].strip(), span)
            case "sign":
                yield Token("sign", _SAME_SIGN.get(piece, piece), span)
            case _:
                raise _stray(piece, span)
    yield Token("end", "", Span(len(text.rstrip()), len(text.rstrip())))


def day_number(text: str, span: Span) -> int:
    """Days since 1970, from a date such as 2027-12-25."""
    try:
        return (date.fromisoformat(text) - date(1970, 1, 1)).days
    except ValueError:
        raise Mistake(span, f"{quoted(text)} is not a date. Write one as 2027-12-25.") from None


def _figure(piece: str, span: Span) -> Token:
    if time := re.fullmatch(r"([0-9]{1,4}):([0-5][0-9])", piece):
        return Token("time", piece, span, 60.0 * int(time[1]) + int(time[2]))
    if re.fullmatch(r"0[0-9][0-5][0-9]", piece):
        meant = f"{piece[:2]}:{piece[2:]}"
        raise Mistake(span, f"Write a time with a colon: {meant}.", meant)
    if whole_hours := re.fullmatch(r"([0-9]{1,4})(h|hrs?|hours?)", piece, re.IGNORECASE):
        meant = f"{whole_hours[1]}:00"
        raise Mistake(span, f"Write hours and minutes with a colon: {meant}.", meant)
    if not re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", piece):
        raise Mistake(
            span,
            f"{quoted(piece)} is neither a number nor a time. Write a number as 90 or 1.5, "
            'a time as 10:30, and a name in quotes, as "7M8".',
        )
    if float(piece) > LARGEST_NUMBER:
        raise Mistake(span, f"{quoted(piece)} is too large. The most is {LARGEST_NUMBER:,.0f}.")
    return Token("number", piece, span, float(piece))


def _stray(piece: str, span: Span) -> Mistake:
    if piece in _QUOTES:
        return Mistake(span, 'This quote is not closed. Write a name as "SEA".')
    if word := _IN_WORDS.get(piece):
        return Mistake(span, f"Write “{word}” in place of {quoted(piece)}.", f" {word} ")
    return Mistake(span, f"{quoted(piece)} has no meaning in a rule. Remove it.")
