"""`hydrowright new`: a commented design to start from."""

import argparse
from pathlib import Path

from hydrowright.cli.arguments import Commands, add_debug_argument, examples
from hydrowright.cli.new_file import create_file
from hydrowright.core.errors import DesignError, Fault
from hydrowright.kinds import KINDS


def register(commands: Commands) -> None:
    kinds = "".join(f"\n  {name:17}{kind.summary}" for name, kind in KINDS.items())
    parser = commands.add_parser(
        "new",
        help="write a design file to start from",
        description="Write a commented design that builds and passes. It never overwrites.",
        epilog=f"kinds:{kinds}\n\n{examples('new distributor plant.toml', 'new pump')}",
    )
    parser.add_argument("kind", type=str.lower, choices=KINDS, metavar="KIND", help="see below")
    parser.add_argument("file", type=Path, nargs="?", metavar="FILE", help="by default KIND.toml")
    add_debug_argument(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    path: Path = options.file or Path()
    if path.is_dir():
        path /= f"{options.kind}.toml"
    elif not path.suffix:
        path = path.with_suffix(".toml")
    if path.suffix.lower() == ".xlsx":
        raise DesignError(Fault("a starter is a text file; end its name in .toml", file=str(path)))
    create_file(path, KINDS[options.kind].starter)
    argument = f'"{path}"' if " " in str(path) else path
    print(f"Wrote {path}. Put in your data, then run: hydrowright build {argument}")
    return 0
