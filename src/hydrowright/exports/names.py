"""Users' names, made fit for CAD files."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import count

LONGEST_NAME = 100
SPELLINGS = str.maketrans(
    {"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss", "æ": "ae", "ø": "o", "ł": "l"}
    | {"Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "Æ": "Ae", "Ø": "O", "Ł": "L"}
)


def ascii_name(name: str, fallback: str = "unnamed") -> str:
    """Letters, digits, spaces and `_-.()` only, which every CAD system reads back unchanged.

    >>> ascii_name("Ölleitung / Süd"), ascii_name("水轮机", "machine")
    ('Oelleitung _ Sued', 'machine')
    """
    spelt = unicodedata.normalize("NFC", name).translate(SPELLINGS)
    letters = (c for c in unicodedata.normalize("NFKD", spelt) if not unicodedata.combining(c))
    plain = re.sub(r"[^A-Za-z0-9 _.()-]+", "_", "".join(letters))
    return plain[:LONGEST_NAME].strip(" _.") or fallback


def unique_names(names: Iterable[str]) -> list[str]:
    """ASCII names that differ by more than their case.

    >>> unique_names(["pipe", "Pipe", "pipé"])
    ['pipe', 'Pipe_2', 'pipe_3']
    """
    taken: dict[str, str] = {}
    for name in map(ascii_name, names):
        options = (f"{name}_{number}" if number > 1 else name for number in count(1))
        free = next(option for option in options if option.lower() not in taken)
        taken[free.lower()] = free
    return list(taken.values())
