"""From a design file to a validated design."""

import tomllib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from hydrowright.core.design import Design, Source
from hydrowright.core.errors import DesignError, Fault

Models = Mapping[str, Callable[[], type[Design]]]  # By kind; called only for the kind in hand.


def read_design(path: Path, models: Models, settings: Mapping[str, Any] | None = None) -> Design:
    """Read a design file. `settings` replace or add values, by dotted key."""
    tables = tomllib.loads(path.read_text("utf-8"))
    return _validated(models[tables["kind"]](), tables, settings or {}, Source(path=path))


def changed(design: Design, settings: Mapping[str, Any]) -> Design:
    """A design with some values replaced or added, by dotted key, and validated again."""
    return _validated(type(design), design.model_dump(exclude_unset=True), settings, design.source)


def _validated(
    model: type[Design], tables: dict[str, Any], settings: Mapping[str, Any], source: Source
) -> Design:
    for key, value in settings.items():
        *parents, name = key.split(".")
        table = tables
        for parent in parents:
            table = table.setdefault(parent, {})
        table[name] = value
    try:
        return model.model_validate(tables).read_from(source)
    except ValidationError as error:
        faults = (Fault(each["msg"], ".".join(map(str, each["loc"]))) for each in error.errors())
        raise DesignError(*faults) from None
