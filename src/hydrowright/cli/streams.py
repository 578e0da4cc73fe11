"""Plain output: JSON on standard output, progress and warnings on standard error."""

import codecs
import io
import json
import sys
import unicodedata
from collections.abc import Iterable
from typing import Any


def accept_any_letter() -> None:
    """Let both streams print names whose letters the console lacks."""
    codecs.register_error("hydrowright", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="hydrowright")


def _stand_in(error: UnicodeError) -> tuple[str | bytes, int]:
    """A path that the locale could not decode gets its own bytes back; all else is escaped."""
    assert isinstance(error, UnicodeEncodeError)
    try:
        return codecs.lookup_error("surrogateescape")(error)
    except UnicodeError:
        return codecs.backslashreplace_errors(error)


def print_json(document: Any) -> None:
    """In ASCII, so that it survives any console and any redirection."""
    print(json.dumps(document, indent=2, allow_nan=False))


def tell(message: str) -> None:
    print(*map(printable, message.splitlines()), sep="\n", file=sys.stderr, flush=True)


def tell_notes(label: str, notes: Iterable[str]) -> None:
    sys.stdout.flush()  # Keeps the order where both streams go to one file.
    for note in notes:
        tell(f"{label}: {note}")


def printable(text: str) -> str:
    r"""Text that cannot steer a terminal.

    >>> printable("a\x1b[2Jb")
    'a [2Jb'
    """
    return "".join(" " if unicodedata.category(each) == "Cc" else each for each in text)
