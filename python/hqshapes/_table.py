"""A table of the program, as arrays."""

import contextlib
import html
import json
import math
from fractions import Fraction
from typing import Any, NoReturn

import mpmath
import numpy as np
from numpy.typing import NDArray

from ._numbers import Ball, read_decimal, read_printed_ball
from ._pickles import opened, stamped

# These hold words even where they look like numbers, or like the "-" of a missing one.
_TEXT_COLUMNS = {"shape", "scheme", "kind", "place", "quantity", "current"}
_MOST_ROWS_SHOWN = 30


def _nearest_float(cell: str) -> float:
    midpoint = cell.lstrip("[").split("+/-")[0] or "0"
    if midpoint == "-":
        return math.nan
    return float(Fraction(midpoint)) if "/" in midpoint else float(midpoint)


def _array_of(name: str, cells: list[str]) -> NDArray[Any]:
    if name not in _TEXT_COLUMNS:
        with contextlib.suppress(ValueError):
            return np.array([_nearest_float(cell) for cell in cells])
    return np.array(cells)


# It is a dict because pandas takes no other mapping for columns.
class Table(dict[str, NDArray[Any]]):
    """From the name of each column to its array, of doubles or of texts. It cannot be changed.

    `facts` says how the table was made, and `exact` gives a column with all its digits. It prints
    its numbers, shows in a notebook, and goes into `pandas.DataFrame`.
    """

    def __init__(self, text: str) -> None:
        content = json.loads(text)
        rows = content["rows"]
        self.facts: dict[str, str] = content["facts"] | content.get("notes", {})
        self.rows = len(rows)
        self._cells = {name: [row[i] for row in rows] for i, name in enumerate(content["columns"])}
        self._fill()

    def _fill(self) -> None:
        super().update({name: _array_of(name, cells) for name, cells in self._cells.items()})

    def __reduce__(self) -> tuple[Any, ...]:
        return _empty_table, (), stamped(vars(self))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(opened(state))
        self._fill()

    def __getitem__(self, name: str) -> NDArray[Any]:
        return super().__getitem__(name).copy()

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        """Raises TypeError: the arrays must stay those of the printed cells."""
        raise TypeError("a Table cannot be changed: make a dict or a DataFrame of it")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and (self.facts, self._cells) == (other.facts, other._cells)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def _title(self) -> str:
        return f"Table of {self.rows} rows: {self.facts['command'][:200]}"

    def _shown_rows(self, most: int) -> list[tuple[str, ...]]:
        rows = list(zip(*self._cells.values(), strict=True))
        if len(rows) <= most:
            return rows
        return [*rows[: most // 2], ("...",) * len(self), *rows[-(most // 2) :]]

    def _text(self, most: int) -> str:
        rows = [tuple(self), *self._shown_rows(most)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join([self._title(), *("  ".join(map(str.rjust, row, widths)) for row in rows)])

    def __str__(self) -> str:
        return self._text(self.rows)

    def __repr__(self) -> str:
        return self._text(_MOST_ROWS_SHOWN)

    def _repr_html_(self) -> str:
        def line(tag: str, cells: tuple[str, ...]) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(c)}</{tag}>" for c in cells) + "</tr>"

        body = "".join(line("td", row) for row in self._shown_rows(_MOST_ROWS_SHOWN))
        return (
            f"<table><caption>{html.escape(self._title())}</caption>"
            f"<thead>{line('th', tuple(self))}</thead><tbody>{body}</tbody></table>"
        )

    def exact(self, name: str) -> "list[mpmath.mpf | Ball]":
        """A column as mpmath.mpf, with all its digits; a proved value is a Ball."""
        return [
            read_printed_ball(cell) if cell.startswith("[") else read_decimal(cell)
            for cell in self._cells[name]
        ]


def _empty_table() -> Table:
    return Table.__new__(Table)
