"""The `hydrowright` command."""

import argparse
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module

from hydrowright.cli import commands
from hydrowright.core.errors import DesignError


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="hydrowright")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in pkgutil.iter_modules(commands.__path__):
        import_module(f"{commands.__name__}.{module.name}").register(subparsers)
    options = parser.parse_args(arguments)
    try:
        status: int = options.run(options)
    except DesignError as error:
        print(error, file=sys.stderr)
        return 2
    return status
