"""Which heading names which column, and in what unit."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from hydrowright.inputs.units import Unit, find_unit, split_key

LONGEST_HEADING = 200

_BRACKETS = re.compile(r"(.*?)[\s/_,]*+[\[({]([^\[\](){}]*)[\])}]")
_BEFORE_UNIT = re.compile(r"[\s_/,-]+(?:in\s+)?|(?=[°%])")
_NO_ANGLES = ("%", "mm")  # Openings come in these too, which must not pass for a part of the name.


@dataclass(frozen=True)
class Column:
    """A column that is looked for."""

    key: str  # Ends in the unit to which its numbers are converted.
    names: str  # A pattern for its usual headings, as `squashed` gives them.
    unit_key: str | None = None  # The key that gives its unit where the header does not.
    hint: str | None = None  # Makes it optional: a pattern for headings that might yet be it.

    @property
    def unit(self) -> Unit:
        unit = split_key(self.key)[1]
        assert unit, self.key
        return unit

    def might_be(self, heading: str, unit_below: str) -> bool:
        """Whether a heading that is none of its names comes near one, or has its kind of unit."""
        units = [*(_units(heading, self.unit.measure, bool) or []), unit_below]
        has_its_unit = any(find_unit(unit, self.unit.measure) for unit in units)
        return has_its_unit or bool(self.hint and re.search(self.hint, squashed(heading)))


@lru_cache(maxsize=1024)
def squashed(name: str) -> str:
    """
    >>> squashed("Öffnungs-Winkel"), squashed("OEFFNUNG")
    ('offnungswinkel', 'offnung')
    """
    letters = filter(str.isalnum, unicodedata.normalize("NFKD", name.casefold()))
    return "".join(letters).replace("oe", "o").replace("ae", "a")


def without_brackets(heading: str) -> tuple[str, list[str]]:
    """A heading's name, and the unit that follows it in brackets, if one does."""
    heading = unicodedata.normalize("NFKC", heading[:LONGEST_HEADING].replace("º", "°"))
    heading = heading.strip().strip("'\"*:").strip()
    if bracketed := _BRACKETS.fullmatch(heading):
        return bracketed[1], [bracketed[2].strip().removeprefix("in ")]
    return heading, []


def units_named(heading: str, column: Column, chosen: str | None) -> list[str] | None:
    """The units that a heading gives for the column; None if it is not that column's heading.

    `chosen` is the heading that the design file names, which may add a unit in brackets.
    """
    measure = column.unit.measure
    if chosen is None:
        return _units(heading, measure, lambda name: bool(re.fullmatch(column.names, name)))
    if not squashed(heading):
        return None
    name, added = without_brackets(chosen)
    if squashed(chosen) == squashed(heading):
        return _units(heading, measure, bool)
    if added and not find_unit(added[0]):
        return None  # These brackets are a part of the name.
    own = _units(heading, measure, squashed(name).__eq__)
    return None if own is None else own + added


def _units(heading: str, measure: str, is_name: Callable[[str], bool]) -> list[str] | None:
    """The units after a name, as in `hydraulic_kNm`, `Moment in kNm` or `Moment [kNm]`."""
    name, bracketed = without_brackets(heading)
    whole = is_name(squashed(name))
    for gap in list(_BEFORE_UNIT.finditer(name))[-3:]:  # No unit has more than three words.
        words = re.split("[ _]", name[gap.end() :])
        for unit in ("".join(words), "/".join(words)):
            is_unit = find_unit(unit, measure) or unit in _NO_ANGLES
            if is_unit and (whole or is_name(squashed(name[: gap.start()]))):
                return [unit, *bracketed]
    if whole:
        return bracketed
    return [] if bracketed and is_name(squashed(heading)) else None
