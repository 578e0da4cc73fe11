"""The `[nx]` table of a design file."""

from pydantic import Field

from hydrowright.core.table import Table


class NxSettings(Table):
    """How the expression file is fitted to the user's NX template."""

    part: str | None = Field(default=None, description="Name of the NX part, and of the file.")
