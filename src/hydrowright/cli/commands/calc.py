"""`hydrowright calc`: sizes and checks, with no CAD and no file written."""

import argparse
import json

import hydrowright
from hydrowright.cli.arguments import Commands, add_design_arguments, load_design


def register(commands: Commands) -> None:
    parser = commands.add_parser("calc", help="size and check a design")
    add_design_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print the whole result as JSON")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    result = hydrowright.calculate(load_design(options))
    print(json.dumps(result.to_json(), indent=2))
    return 0 if result.passed else 1
