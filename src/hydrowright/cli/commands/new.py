"""`hydrowright new`: a commented design to start from."""

import argparse
from pathlib import Path

from hydrowright.cli.arguments import Commands, add_debug_argument, examples
from hydrowright.core.errors import BuildError, DesignError, Fault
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
    _create(path, KINDS[options.kind].starter)
    argument = f'"{path}"' if " " in str(path) else path
    print(f"Wrote {path}. Put in your data, then run: hydrowright build {argument}")
    return 0


def _create(path: Path, text: str) -> None:
    created = False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8") as file:
            created = True
            file.write(text)
    except (FileExistsError, NotADirectoryError) as error:
        message = "this exists already and is left alone; give another name"
        in_the_way = next(
            each for each in (path, *path.parents) if each.is_symlink() or each.exists()
        )
        raise DesignError(Fault(message, file=str(in_the_way))) from error
    except OSError as error:
        if created:
            path.unlink()
        raise BuildError(f"{path} cannot be written: {error.strerror}.") from error
