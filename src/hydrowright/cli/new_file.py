"""Writing a file for the user without ever replacing one."""

from pathlib import Path

from hydrowright.core.errors import BuildError, DesignError, Fault


def create_file(path: Path, text: str) -> None:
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
