"""The arguments that several commands share."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

import hydrowright

if TYPE_CHECKING:
    from hydrowright.core.design import Design

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def add_design_arguments(parser: argparse.ArgumentParser) -> None:
    """DESIGN, `--set` and `--debug`."""
    parser.add_argument("design", type=Path, metavar="DESIGN", help="the design file")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        dest="settings",
        metavar="TABLE.KEY=VALUE",
        help="replace or add one value of the design; may be repeated",
    )
    parser.add_argument("--debug", action="store_true", help="show a traceback for our own faults")


def load_design(options: argparse.Namespace) -> Design:
    """The design named on the command line. Values of `--set` reach the reader as text."""
    return hydrowright.load(options.design, dict(each.split("=", 1) for each in options.settings))
