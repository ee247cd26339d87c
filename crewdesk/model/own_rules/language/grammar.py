"""The shape of a rule's text, before its words are looked up.

From the loosest binding to the tightest:

    a or b;  a and b;  not a
    a < b (and chains);  a in [b, c];  a not in [b, c];  a between b and c
    a + b;  a * b;  -a
    word;  90;  10:30;  2027-12-25;  "SEA";  true;  (a);  f(a, b);  f(a of duties where b)
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from crewdesk.model.own_rules.language.mistake import Mistake, Span, nearest, quoted
from crewdesk.model.own_rules.language.tokens import Token, tokens

DEEPEST = 30
COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
_A_VALUE = 'a word, a number, a time such as 10:30 or a name such as "SEA"'


@dataclass(frozen=True)
class Phrase:
    """A token with what it joins. A word that has parts is a function."""

    head: Token
    span: Span
    parts: tuple["Phrase", ...] = ()
    depth: int = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "depth", 1 + max((part.depth for part in self.parts), default=0))
        if self.depth > DEEPEST:
            raise _too_deep(self.head)

    @property
    def sign(self) -> str:
        return self.head.text if self.head.kind == "sign" else ""


def read_phrase(text: str) -> Phrase:
    return _Reader(text).whole()


def _joined(head: Token, *parts: Phrase) -> Phrase:
    start = min(head.span.start, parts[0].span.start)
    return Phrase(head, Span(start, parts[-1].span.end), parts)


def _too_deep(token: Token) -> Mistake:
    return Mistake(token.span, f"It is nested more than {DEEPEST} deep. Write it more simply.")


class _Reader:
    def __init__(self, text: str) -> None:
        self._ahead = list(tokens(text))[::-1]
        self._depth = 0

    def whole(self) -> Phrase:
        phrase = self._either()
        if self._next.kind != "end":
            raise self._unexpected("“and”, “or” or a comparison such as <")
        return phrase

    def _either(self) -> Phrase:
        with self._nested():
            return self._several("or", lambda: self._several("and", self._denial))

    def _several(self, sign: str, read: Callable[[], Phrase]) -> Phrase:
        parts, head = [read()], self._next
        while self._take(sign):
            parts.append(read())
        return _joined(head, *parts) if len(parts) > 1 else parts[0]

    def _denial(self) -> Phrase:
        if head := self._take("not"):
            with self._nested():
                return _joined(head, self._denial())
        return self._comparison()

    def _comparison(self) -> Phrase:
        left = self._sum()
        denied = self._take("not")
        if head := self._take("in") or self._take("between"):
            head = head._replace(text=f"not {head.text}") if denied else head
            if head.text.endswith("in"):
                options, end = self._list()
                return Phrase(head, Span(left.span.start, end), (left, *options))
            lowest = self._sum()
            self._expect("and")
            return _joined(head, left, lowest, self._sum())
        if denied:
            raise self._unexpected("“in” or “between”")
        links = []
        while head := self._take(*COMPARISONS):
            right = self._sum()
            links.append(_joined(head, left, right))
            left = right
        if len(links) > 1:
            # A chain reads its middle twice, so nested chains of == would double at each level.
            if any(link.sign in ("==", "!=") for link in links):
                raise Mistake(links[1].head.span, "Put “and” or “or” between two comparisons.")
            return _joined(links[0].head._replace(text="and"), *links)
        return links[0] if links else left

    def _list(self) -> tuple[list[Phrase], int]:
        opening = self._take("[", "(")
        if not opening:
            raise self._unexpected('a list, such as ["SEA", "PDX"]')
        options = [self._signed()]
        while self._take(","):
            options.append(self._signed())
        return options, self._close(opening).span.end

    def _sum(self) -> Phrase:
        return self._in_turn(("+", "-"), lambda: self._in_turn(("*", "/"), self._signed))

    def _in_turn(self, signs: tuple[str, str], read: Callable[[], Phrase]) -> Phrase:
        phrase = read()
        while head := self._take(*signs):
            phrase = _joined(head, phrase, read())
        return phrase

    def _signed(self) -> Phrase:
        if head := self._take("-"):
            with self._nested():
                return _joined(head, self._signed())
        return self._value()

    def _value(self) -> Phrase:
        if opening := self._take("("):
            inner = self._either()
            return Phrase(
                inner.head, Span(opening.span.start, self._close(opening).span.end), inner.parts
            )
        if head := self._take("true", "false"):
            return Phrase(head, head.span)
        if self._next.kind in ("sign", "end"):
            raise self._unexpected(_A_VALUE)
        head = self._ahead.pop()
        if head.kind == "word" and (opening := self._take("(")):
            arguments = [self._argument()]
            while self._take(","):
                arguments.append(self._argument())
            span = Span(head.span.start, self._close(opening).span.end)
            return Phrase(head, span, tuple(arguments))
        return Phrase(head, head.span)

    def _argument(self) -> Phrase:
        phrase = self._either()
        for sign in ("of", "where"):
            if head := self._take(sign):
                phrase = _joined(head, phrase, self._either())
        return phrase

    @property
    def _next(self) -> Token:
        return self._ahead[-1]

    def _take(self, *signs: str) -> Token | None:
        return self._ahead.pop() if self._next.kind == "sign" and self._next.text in signs else None

    def _expect(self, sign: str) -> Token:
        if token := self._take(sign):
            return token
        raise self._unexpected(f"“{sign}”")

    def _close(self, opening: Token) -> Token:
        closing = "]" if opening.text == "[" else ")"
        if self._next.kind == "end":
            raise Mistake(opening.span, f"This bracket is not closed. Add “{closing}”.")
        return self._expect(closing)

    def _unexpected(self, wanted: str) -> Mistake:
        token = self._next
        if token.kind == "end":
            return Mistake(token.span, f"It ends too soon. Add {wanted}.")
        word = token.text.lower() if token.kind == "word" else ""
        if word == "is":
            return Mistake(token.span, "Write == in place of “is”.", "==")
        if word in ("hour", "hours", "minute", "minutes", "am", "pm"):
            return Mistake(token.span, f"Leave out {quoted(word)}. Write a time as 10:30.")
        if meant := nearest(word, ("and", "or", "between", "where")):
            message = f"{quoted(token.text)} does not belong here. Did you mean “{meant}”?"
            return Mistake(token.span, message, meant)
        return Mistake(token.span, f"{quoted(token.text)} does not belong here. Write {wanted}.")

    @contextmanager
    def _nested(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > DEEPEST:
            raise _too_deep(self._next)
        yield
        self._depth -= 1
