"""Small helpers for messages."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any

LONGEST_QUOTE = 60


def shown(value: Any) -> str:
    """A value as a design file has it, cut short and on one line."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, dict):
        return "a table"
    if isinstance(value, list | tuple):
        return "a list"
    text = "".join(each if each.isprintable() else " " for each in str(value)[: LONGEST_QUOTE + 1])
    text = text if len(text) <= LONGEST_QUOTE else f"{text[:LONGEST_QUOTE]}..."
    return f'"{text}"' if isinstance(value, str) else text


def listed(words: Iterable[str], last: str = "and") -> str:
    """
    >>> listed(["cw"]), listed(["a", "b", "c"], "or")
    ('cw', 'a, b or c')
    """
    *first, final = [*words] or [""]
    return f"{', '.join(first)} {last} {final}" if first else final


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The choice that a word is most likely a slip for."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    close = get_close_matches(word[:LONGEST_QUOTE].lower(), by_lower_case, n=1, cutoff=cutoff)
    return by_lower_case[close[0]] if close else None


def dotted(*steps: object) -> str:
    return ".".join(str(step) for step in steps if step != "")
