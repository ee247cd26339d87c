"""Headings and answers put into English, word by word, from resources/schedule-words.toml."""

import re
import tomllib
from collections import defaultdict
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from crewdesk.files.schedule.languages.letters import plain
from crewdesk.paths import resource

_SHORTEST_PART = 3  # of a compound in an alphabet
_LONGEST_WORD = 40
_UNSPACED = (
    "\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"  # Thai, Japanese, Chinese, Korean
)
_WORD = re.compile(rf"[{_UNSPACED}]+|[^\W\d_{_UNSPACED}]+|\d+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z]|[A-Z]{2})")


class Word(NamedTuple):
    written: str  # in small letters, without accents
    english: tuple[str, ...] = ()  # all that it may stand for. "" is a word such as "of".


class _Lexicon:
    def __init__(self, section: str) -> None:
        self.words: dict[str, list[str]] = defaultdict(list)
        self.stems: dict[str, list[str]] = defaultdict(list)
        self.weak: dict[str, list[str]] = defaultdict(list)
        for english, entries in _file()[section].items():
            for entry in entries.split():
                kind = {"*": self.stems, "?": self.weak}.get(entry[-1], self.words)
                kind[_small(entry.rstrip("*?"))].append(english)

    def whole(self, word: str) -> tuple[str, ...]:
        """What it stands for as it is, or else with the longest stem that it starts with."""
        stems = (self.stems.get(word[:length]) for length in range(len(word), 1, -1))
        exact = [*self.words.get(word, ()), *self.stems.get(word, ())]
        return tuple(exact or next(filter(None, stems), []))


@cache
def _file() -> dict[str, dict[str, str]]:
    return tomllib.loads(resource("schedule-words.toml").read_text(encoding="utf-8"))


_lexicon = cache(_Lexicon)


def _small(text: str) -> str:
    return plain(text.replace("_", " ")).lower()


def _written(text: str) -> list[str]:
    return _WORD.findall(_small(_CAMEL_HUMP.sub(" ", text)))


@lru_cache(2**12)
def words_of(heading: str) -> tuple[Word, ...]:
    """The heading's words and the parts of its compounds, each with its English."""
    lexicon, rest = _lexicon("headings"), _written(heading)
    found: list[Word] = []
    while rest:
        phrases = (n for n in (3, 2) if " ".join(rest[:n]) in lexicon.words)
        length = next(phrases, 1)
        word, rest = " ".join(rest[:length]), rest[length:]
        found += _parts(word) or [Word(word, lexicon.whole(word))]
    if len(found) < 2 or not any(word.english for word in found):
        return tuple(found)
    return tuple(_with_weak_senses(word) for word in found)


def _with_weak_senses(word: Word) -> Word:
    weak = _lexicon("headings").weak.get(word.written)
    return Word(word.written, (*weak, *(word.english or (word.written,)))) if weak else word


@lru_cache(2**12)
def ideas_in(heading: str) -> frozenset[str]:
    """Its words as written, and all the English ones that they may stand for."""
    return frozenset(each for word in words_of(heading) for each in (word.written, *word.english))


@lru_cache(2**12)
def _parts(word: str) -> tuple[Word, ...]:
    """A known word alone, or a compound of known words. Empty if it is neither."""
    lexicon = _lexicon("headings")
    if word in lexicon.words:
        return (Word(word, lexicon.whole(word)),)
    if len(word) > _LONGEST_WORD:
        return ()
    if re.match(f"[{_UNSPACED}]", word):
        return _unspaced_parts(word)
    for length in range(len(word) - 2, _SHORTEST_PART - 1, -1):
        head, tail = word[:length], word[length:]
        if head in lexicon.words or head in lexicon.stems:
            for rest in (tail, tail.removeprefix("s")):  # Ankunft-s-zeit
                if last := _last_parts(rest):
                    return (Word(head, lexicon.whole(head)), *last)
    return ()


def _last_parts(rest: str) -> tuple[Word, ...]:
    if rest in ("nr", "no"):
        return (Word(rest, ("number",)),)
    if len(rest) < _SHORTEST_PART:
        return ()
    english = _lexicon("headings").whole(rest)
    return _parts(rest) or ((Word(rest, english),) if english else ())


def _unspaced_parts(text: str) -> tuple[Word, ...]:
    """The longest known words from the left, and what lies between them."""
    known = _lexicon("headings").words
    found: list[Word] = []
    while text:
        length = next((n for n in range(len(text), 0, -1) if text[:n] in known), 0)
        if length:
            found.append(Word(text[:length], tuple(known[text[:length]])))
        else:
            before = found.pop().written if found and not found[-1].english else ""
            found.append(Word(before + text[0]))
        text = text[length or 1 :]
    return tuple(found)


def is_aside(heading: str) -> bool:
    """Whether the heading is about something else than which flights there are, such as meals."""
    words = _written(heading)
    pairs = map(" ".join, pairwise(words))
    return any(map(_lexicon("other").whole, [*words, *pairs]))


@lru_cache(2**12)
def answer(text: str) -> bool | None:
    """Whether a cell says yes or no. None where it says neither."""
    word = re.sub(r"(?<=^[01])([.,]0+)?(e[+-]?0+)?$", "", _small(text))
    if said := _lexicon("answers").words.get(word):
        return said == ["yes"]
    return state_named(text)


@lru_cache(2**12)
def state_named(text: str) -> bool | None:
    """Whether a cell says "active" or "inactive" in so many words."""
    ideas = ideas_in(text) if len(text) < _LONGEST_WORD else frozenset()
    if ideas & {"inactive", "disabled", "suspended", "deleted", "withdrawn"}:
        return False
    if ideas & {"active", "enabled", "operating", "operates"}:
        return "not" not in ideas
    return None


@cache
def day_words() -> dict[str, str]:
    """The English for the words that stand between names of days, and for "daily". In capitals."""
    return {word.upper(): english[0].upper() for word, english in _lexicon("days").words.items()}
