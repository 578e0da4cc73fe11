"""Numbers and keys as the page shows them."""

import math
from typing import Any

from pydantic import BaseModel

MINUS = "\u2212"
THIN_SPACE = "\u202f"
MOST_LISTED = 100
ROUND_OFF = 1e-11  # What is left of forces that cancel.


def figure(value: float, digits: int = 4) -> str:
    """A number to that many significant digits, or to the unit if it is larger.

    >>> [figure(value) for value in (183.3333, 2.0, 0.037315, 1e-9)]
    ['183.3', '2', '0.03732', '1e-09']
    """
    if abs(value) < ROUND_OFF:
        return "0"
    if not 1e-5 <= abs(value) < 1e15:
        text = f"{abs(value):.{digits}g}"
    else:
        decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
        text = f"{abs(value):{',' if abs(value) >= 1e5 else ''}.{decimals}f}"
        text = text.rstrip("0").rstrip(".") if decimals else text
    return (MINUS if value < 0 else "") + text.replace(",", THIN_SPACE)


def shown(value: Any, digits: int) -> str:
    """Any value of a design or a result.

    >>> shown((1.5, (2, 3), True, "S235"), 4)
    '1.5, [2, 3], yes, S235'
    """
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return figure(value, digits)
    if isinstance(value, tuple):
        items = [
            f"[{shown(item, digits)}]" if isinstance(item, tuple) else shown(item, digits)
            for item in value[:MOST_LISTED]
        ]
        rest = [f"… ({len(value)} in all)"] if len(value) > MOST_LISTED else []
        return ", ".join(items + rest) or "none"
    if isinstance(value, BaseModel):
        given = (f"{key} = {shown(item, digits)}" for key, item in value if item is not None)
        return f"{{{', '.join(given)}}}"
    return str(value)


def words(name: str) -> str:
    """One of our own names, as a heading.

    >>> words("guide_vane"), words("bending-link")
    ('Guide vane', 'Bending link')
    """
    return name[:1].upper() + name[1:].replace("_", " ").replace("-", " ")


def css_text(text: str) -> str:
    r"""Text for the inside of a CSS string, with nothing in it that could end the string.

    >>> print(css_text('a"b'))
    a\000022b
    """
    return "".join(each if each.isalnum() else f"\\{ord(each):06x}" for each in text)
