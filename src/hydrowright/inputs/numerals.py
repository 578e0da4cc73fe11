"""Numbers as people and spreadsheets write them, with either decimal mark."""

import re

OTHER_MARK = {".": ",", ",": "."}
_SPACES = " \u00a0\u2009\u202f'\u2019"  # Each parts thousands somewhere, and never decimals.
_MINUSES = "\u2212\u2013\u2010\u2011\u2012"


def _pattern(mark: str) -> str:
    grouped = rf"[1-9][0-9]{{0,2}}(?:[{OTHER_MARK[mark]}{_SPACES}][0-9]{{3}})+"
    digits = rf"(?:[0-9]++|{grouped})(?:[{mark}][0-9]*+)?|[{mark}][0-9]++"
    return rf"[-+{_MINUSES}]?(?:{digits})(?:[eEdD][-+{_MINUSES}]?[0-9]++)?"


NUMBER = {mark: _pattern(mark) for mark in OTHER_MARK}  # A pattern for each decimal mark.
_WHOLE = {mark: re.compile(pattern) for mark, pattern in NUMBER.items()}

# "77,25, 97,75": commas with a space part the numbers, so those without may be decimal marks.
COMMAS_OF_TWO_KINDS = re.compile(
    r"(?=.*[0-9],[ \t]+[-+0-9])(?:.*?[^0-9.,])??([0-9]++,[0-9]++)(?![.0-9]|,[-0-9])", re.DOTALL
)


def comma_doubt(pair: str) -> str:
    one, two = pair.replace(",", "."), pair.replace(",", ", ")
    return f"{pair} may be one number or two; write {one} or {two}"


def plain(text: str, mark: str) -> str:
    """Numbers with that decimal mark, rewritten as Python reads them.

    >>> plain("-1.234,5", ",")
    '-1234.5'
    """
    for separator in OTHER_MARK[mark] + _SPACES:
        text = text.replace(separator, "")
    for minus in _MINUSES:
        text = text.replace(minus, "-")
    return text.replace(",", ".").replace("d", "e").replace("D", "e")


def readings(text: str) -> dict[str, float]:
    """The value of a text for each decimal mark with which it is a number.

    >>> readings("6,951"), readings("70,5"), readings("seventy")
    ({'.': 6951.0, ',': 6.951}, {',': 70.5}, {})
    """
    marks = [mark for mark, pattern in _WHOLE.items() if pattern.fullmatch(text)]
    return {mark: float(plain(text, mark)) for mark in marks}
