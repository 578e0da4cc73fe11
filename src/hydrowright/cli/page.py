"""Lines and tables on the terminal. All text goes to rich as `Text`, never as markup."""

from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from hydrowright.cli.streams import printable

WIDTH = 100


class Page:
    def __init__(self) -> None:
        self._console = Console(highlight=False)
        self._console.width = min(self._console.width, 120) if self._console.is_terminal else WIDTH

    def line(self, text: str = "", style: str = "") -> None:
        self._console.print(Text(printable(text), style), soft_wrap=True)

    def section(self, heading: str, rows: Iterable[Sequence[str]], style: str = "bold") -> None:
        """Nothing is printed if there are no rows."""
        if rows := list(rows):
            self.line()
            self.line(heading, style)
            self.rows(rows)

    def rows(self, rows: Sequence[Sequence[str]]) -> None:
        grid = Table.grid(padding=(0, 2))
        for _ in rows[0]:
            grid.add_column(overflow="fold")
        for row in rows:
            grid.add_row(*(Text(printable(cell)) for cell in row))
        for segments in self._console.render_lines(Padding.indent(grid, 2), pad=False):
            self.line("".join(segment.text for segment in segments).rstrip())
