"""The command `validate`, for files and for arrays. Keywords are its options."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, TypeAlias

from ._commands import Names, Path, keywords, run
from ._core import InputError
from ._distribution import Current
from ._numbers import NotFiniteError, Number, Numbers, as_fraction, as_text, enclosure

Columns: TypeAlias = str | int | Iterable[str | int]


@dataclass(frozen=True)
class Verdict:
    """True if the numbers pass. `report` is the whole JSON report of `hqshapes validate`."""

    report: dict[str, Any]

    @property
    def passed(self) -> bool:
        """Whether every column that was checked passes, and the table is whole."""
        return bool(self.report["passed"])

    @property
    def causes(self) -> list[str]:
        """The likely reasons for a failure, where one fits."""
        return [column["cause"] for column in self.report["columns"] if column["cause"]]

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        failed = sum(column["failed_rows"] for column in self.report["columns"])
        parts = [f"{self.report['rows_checked']} rows, {failed} values failed", *self.causes]
        parts += self.report["notes"]
        return f"<Verdict {'PASS' if self else 'FAIL'}: {'; '.join(parts)}>"


def _judge(
    source: str, options: dict[str, Any], arrays: dict[str, list[str]] | None = None
) -> Verdict:
    if isinstance(options["range"], tuple | list):
        options["range"] = ":".join("" if end is None else as_text(end) for end in options["range"])
    return Verdict(json.loads(run(["validate", "--", source], options, arrays)))


def validate_file(
    path: Path,
    *,
    columns: Columns | None = None,
    errors: Columns | None = None,
    edges: Columns | None = None,
    mass_column: str | int | None = None,
    object: str | int | None = None,
    rounding: Literal["auto", "yes", "no"] | None = None,
    shape: str | None = None,
    mass: "Number | None" = None,
    quantity: "Names | None" = None,
    current: "Current | Names | None" = None,
    require_digits: int | None = None,
    max_chi2: "Number | None" = None,
    abscissa: str | None = None,
    weighted: bool = False,
    bins: Literal["none", "average", "integral"] | None = None,
    bin_width: "Number | None" = None,
    range: "str | tuple[Number | None, Number | None] | None" = None,
    norm: str | None = None,
    factor: "Number | None" = None,
    velocity: "Number | None" = None,
    formula: str | None = None,
    scheme: str | None = None,
    a: "Number | None" = None,
    z_cut: "Number | None" = None,
    beta: "Number | None" = None,
    reduced: bool = False,
    soft: bool = False,
    mass_scheme: str | None = None,
    mass_scale: "Number | None" = None,
    angular: str | None = None,
    axis: str | None = None,
    yukawa: str | None = None,
    yukawa_scale: "Number | None" = None,
    weight: str | None = None,
    kernel: str | None = None,
    polarisation: "Numbers | None" = None,
    flavour: str | None = None,
    energy: "Number | None" = None,
    pole_mass: "Number | None" = None,
    alpha_s: "Number | None" = None,
    unit: Literal["pb", "total"] | None = None,
    alpha: "Number | None" = None,
    z_mass: "Number | None" = None,
    z_width: "Number | None" = None,
    sin2_theta_w: "Number | None" = None,
    cos_theta: bool = False,
    asymmetry: bool = False,
    cut: "Number | None" = None,
    brief: bool = False,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Verdict:
    """Checks a file in any format that the program reads. A table of hqshapes needs no keywords.

    `columns` are the abscissa and the values, by name or by number from 1, and `object` picks one
    of several tables. Other keywords are the options of `hqshapes validate`.
    """
    given = keywords(locals())
    return _judge(os.path.abspath(given.pop("path")), given)


def _cell(number: Any, may_be_ball: bool = False) -> str:
    """A text stays as it is. Any other number becomes a fraction, which shows no digits."""
    if isinstance(number, str | Decimal):
        return str(number).strip()
    try:
        midpoint, radius = enclosure(number) if may_be_ball else (as_fraction(number), 0)
    except NotFiniteError as error:
        return error.word
    text = as_text(midpoint) + ("/1" if midpoint.denominator == 1 else "")
    return f"[{text} +/- {as_text(radius)}]" if radius else text


def validate_arrays(
    e: Iterable[Any],
    values: Iterable[Any],
    errors: Iterable[Any] | None = None,
    *,
    shape: str | None = None,
    mass: "Number | None" = None,
    quantity: "Names | None" = None,
    current: "Current | Names | None" = None,
    require_digits: int | None = None,
    max_chi2: "Number | None" = None,
    abscissa: str | None = None,
    weighted: bool = False,
    bins: Literal["none", "average", "integral"] | None = None,
    bin_width: "Number | None" = None,
    range: "str | tuple[Number | None, Number | None] | None" = None,
    norm: str | None = None,
    factor: "Number | None" = None,
    velocity: "Number | None" = None,
    formula: str | None = None,
    scheme: str | None = None,
    a: "Number | None" = None,
    z_cut: "Number | None" = None,
    beta: "Number | None" = None,
    reduced: bool = False,
    soft: bool = False,
    mass_scheme: str | None = None,
    mass_scale: "Number | None" = None,
    angular: str | None = None,
    axis: str | None = None,
    yukawa: str | None = None,
    yukawa_scale: "Number | None" = None,
    weight: str | None = None,
    kernel: str | None = None,
    polarisation: "Numbers | None" = None,
    flavour: str | None = None,
    energy: "Number | None" = None,
    pole_mass: "Number | None" = None,
    alpha_s: "Number | None" = None,
    unit: Literal["pb", "total"] | None = None,
    alpha: "Number | None" = None,
    z_mass: "Number | None" = None,
    z_width: "Number | None" = None,
    sin2_theta_w: "Number | None" = None,
    cos_theta: bool = False,
    asymmetry: bool = False,
    cut: "Number | None" = None,
    brief: bool = False,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Verdict:
    """Checks values at the points `e`, or in the bins between them if `e` has one entry more.

    Give `errors`, which are standard deviations, or `require_digits`: an array does not show how
    many digits it claims. Every number is taken exactly, and a ball must also hold the true value.
    The `quantity` is by default differential. Other keywords are options of `hqshapes validate`.
    """
    given = keywords(locals())
    points = [_cell(point) for point in given.pop("e")]
    arrays = {"value": [_cell(value, may_be_ball=True) for value in given.pop("values")]}
    given["errors"] = None if errors is None else "error"
    if errors is not None:
        arrays["error"] = [_cell(error) for error in errors]
    elif require_digits is None:
        raise InputError("give errors or require_digits")
    size = len(arrays["value"])
    if len(points) - size not in (0, 1) or any(len(cells) != size for cells in arrays.values()):
        raise InputError("each value needs one point, or two edges, and one error if any has")
    layout = {} if cos_theta or asymmetry else {"quantity": "differential"}
    if len(points) > size:
        arrays = {"low": points[:-1], "high": points[1:]} | arrays
        layout |= {"columns": "low,value", "edges": "low,high"}
    else:
        arrays = {"x": points} | arrays
        layout |= {"columns": "x,value"} | ({"bins": "none"} if bin_width is None else {})
    given |= {name: value for name, value in layout.items() if given.get(name) is None}
    return _judge("-", given, arrays)
