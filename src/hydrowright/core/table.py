"""The base of every table of a design file."""

from typing import Any

from pydantic import BaseModel, ConfigDict, model_validator

from hydrowright.core.errors import DesignError, Fault


class Table(BaseModel):
    """Validated once, at the door, and frozen from then on. Arrays are held as tuples."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", strict=True, allow_inf_nan=False, defer_build=True
    )

    @model_validator(mode="before")
    @classmethod
    def _freeze_arrays(cls, given: Any) -> Any:
        return _frozen(given) if isinstance(given, dict) else given

    def _refuse_given(self, *keys: str, because: str) -> None:
        """Refuse those of `keys` that the user wrote, where they would have no effect."""
        if given := [key for key in keys if key in self.model_fields_set]:
            raise DesignError(*(Fault(f"{because}; remove this key", key) for key in given))


def _frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _frozen(item) for key, item in value.items()}
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
