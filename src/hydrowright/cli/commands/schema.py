"""`hydrowright schema`: the JSON Schema of the design files, for editors."""

import argparse
from importlib import resources
from pathlib import Path

from hydrowright.cli.arguments import Commands, add_debug_argument, examples
from hydrowright.cli.new_file import create_file


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "schema",
        help="give the JSON Schema of the design files, for an editor",
        description="Print the JSON Schema of the design files, or write it to a new file. A TOML "
        "editor then completes and checks the keys of a design that starts with the line "
        "`#:schema design.schema.json`.",
        epilog=examples("schema design.schema.json"),
    )
    parser.add_argument("file", type=Path, nargs="?", metavar="FILE", help="never overwritten")
    add_debug_argument(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    text = (resources.files("hydrowright") / "design.schema.json").read_text("ascii")
    if options.file:
        create_file(options.file, text)
    print(f"Wrote {options.file}." if options.file else text.rstrip())
    return 0
