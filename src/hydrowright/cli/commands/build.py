"""`hydrowright build`: the calculation, the solids, the interference check and the files."""

import argparse
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import hydrowright
from hydrowright.cli.arguments import Commands, add_design_arguments, examples, load_design
from hydrowright.cli.streams import print_json, tell, tell_notes
from hydrowright.cli.watch import watch
from hydrowright.core.errors import DesignError
from hydrowright.exports.folder.output import RESULTS
from hydrowright.exports.job import WRITERS, default_folder, stem_of


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "build",
        help="size a design, check it for collisions and write its files",
        description="Size and check a design, build its solids, check them for interference over "
        "the whole travel, and write the files. They are written even if a check fails.",
        epilog=examples(
            "build plant.toml",
            "build plant.toml --only exp",
            "build plant.toml --only step --at 10 20.5 --out poses",
            "build plant.toml --part lever",
            "build plant.toml --only step --keep-out --jammed 5:20",
            "build plant.toml --only step --watch",
        ),
    )
    add_design_arguments(parser)
    add = parser.add_argument
    add("--out", type=Path, metavar="DIR", help="by default exports/<name of the design file>")
    add("--only", action="append", metavar="KINDS", help=f"some of {','.join(WRITERS)}")
    add("--part", metavar="NAME", help="write the files of one part alone")
    add(
        "--at",
        action="extend",
        nargs="+",
        type=angle,
        default=[],
        metavar="DEG",
        help="further poses, by vane opening or crank angle",
    )
    add("--jammed", type=jam, metavar="N:DEG", help="a pose with vane N stuck at that opening")
    add("--keep-out", action="store_true", help="write the space that the moving parts sweep")
    either = parser.add_mutually_exclusive_group().add_argument
    either("--json", action="store_true", help="print the whole result as JSON")
    either("--watch", action="store_true", help="build again whenever the design is saved")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if options.watch:
        watch(options.design, partial(_build_once, options))
    return _build_once(options)


def _build_once(
    options: argparse.Namespace, also_watch: Callable[[list[Path]], None] = lambda _: None
) -> int:
    with _naming_stale_files(options.out or default_folder(stem_of(options.design))):
        design = load_design(options)
        also_watch(design.files())
        tell_notes("Note", design.source.notes)
        build = hydrowright.build(
            design,
            options.out,
            only=options.only,
            part=options.part,
            at=options.at,
            jammed=options.jammed,
            keep_out=options.keep_out,
            progress=lambda stage: tell(f"{stage} ..."),
        )
    if options.json:
        print_json(build.to_json())
    else:
        from hydrowright.cli.terminal import show_build

        show_build(build)
    tell_notes("Warning", build.warnings)
    return 0 if build.passed else 1


@contextmanager
def _naming_stale_files(folder: Path) -> Iterator[None]:
    try:
        yield
    except DesignError:
        if (folder / RESULTS).exists():
            tell(f"Nothing was built. The files in {folder} are those of an earlier build.")
        raise


def angle(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        message = f'"{text}" is no angle; give degrees with spaces between, such as 10 20.5'
        raise argparse.ArgumentTypeError(message) from None


def jam(text: str) -> tuple[int, float]:
    number, _, angle_deg = text.partition(":")
    try:
        return int(number), float(angle_deg)
    except ValueError:
        message = f'"{text}" is not a vane\'s number and an angle, such as 5:20'
        raise argparse.ArgumentTypeError(message) from None
