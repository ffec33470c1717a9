"""The commands that make tables.

Keywords are the options of the command with the same name: `z_cut="0.1"` is `--z-cut 0.1`, True
sets a flag, and a list gives a list. A list for `grid` or `edges` holds the points themselves.
"""

from typing import Any, Literal

from ._commands import Names, Path, keywords, run
from ._digits import Digits
from ._distribution import Current
from ._numbers import Number, Numbers, as_text, is_list
from ._table import Table as Table  # Pickles of release 0.2.0 look for it here.


def _tabulate(words: list[str], options: dict[str, Any]) -> Table:
    for name in ("grid", "edges"):
        if is_list(options.get(name)):
            options[name] = "list:" + ",".join(as_text(point) for point in options[name])
    return Table(run(words, options))


def table(
    shape: "Names | None" = None,
    mass: "Numbers | None" = None,
    *,
    grid: "Numbers | None" = None,
    quantities: "Names | None" = None,
    variable: str | None = None,
    kernel: str | None = None,
    velocity: "Numbers | None" = None,
    formula: str | None = None,
    scheme: "Names | None" = None,
    a: "Numbers | None" = None,
    z_cut: "Number | None" = None,
    beta: "Number | None" = None,
    reduced: bool = False,
    soft: bool = False,
    current: "Current | Names | None" = None,
    mass_scheme: str | None = None,
    mass_scale: "Number | None" = None,
    angular: str | None = None,
    axis: str | None = None,
    yukawa: str | None = None,
    yukawa_scale: "Number | None" = None,
    weight: str | None = None,
    cut: "Number | None" = None,
    digits: Digits | None = None,
    type: Literal["double", "quad"] | None = None,
    no_fallback: bool = False,
    method: str | None = None,
    certify: bool = False,
    norm: str | None = None,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Table:
    """Distributions against e, as in `table("thrust", "0.2", grid="lin:0.01:0.3:30")`.

    `grid` is a list of points, or lin:, log: or range: with FROM:TO:POINTS. `quantities` are by
    default differential and cumulative. Shapes, schemes and masses may be lists.
    Other keywords are the options of `hqshapes table`.
    """
    return _tabulate(["table"], keywords(locals()))


def bins(
    shape: "Names | None" = None,
    mass: "Numbers | None" = None,
    *,
    edges: "Numbers | None" = None,
    variable: str | None = None,
    part: Literal["all", "scet", "power"] | None = None,
    second_shape: str | None = None,
    second_scheme: str | None = None,
    second_formula: str | None = None,
    second_edges: "Numbers | None" = None,
    velocity: "Numbers | None" = None,
    formula: str | None = None,
    scheme: "Names | None" = None,
    a: "Numbers | None" = None,
    z_cut: "Number | None" = None,
    beta: "Number | None" = None,
    reduced: bool = False,
    soft: bool = False,
    current: "Current | Names | None" = None,
    mass_scheme: str | None = None,
    mass_scale: "Number | None" = None,
    angular: str | None = None,
    axis: str | None = None,
    yukawa: str | None = None,
    yukawa_scale: "Number | None" = None,
    weight: str | None = None,
    cut: "Number | None" = None,
    digits: Digits | None = None,
    type: Literal["double", "quad"] | None = None,
    no_fallback: bool = False,
    method: str | None = None,
    certify: bool = False,
    norm: str | None = None,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Table:
    """Integrals between the `edges`, a list or a grid, with the delta and plus terms at e_min.

    Other keywords are the options of `hqshapes bins`.
    """
    return _tabulate(["bins"], keywords(locals()))


def folded(
    shape: "Names | None" = None,
    mass: "Numbers | None" = None,
    *,
    kernel: str,
    grid: "Numbers | None" = None,
    quantities: "Names | None" = None,
    velocity: "Numbers | None" = None,
    formula: str | None = None,
    scheme: "Names | None" = None,
    a: "Numbers | None" = None,
    z_cut: "Number | None" = None,
    beta: "Number | None" = None,
    reduced: bool = False,
    soft: bool = False,
    current: "Current | Names | None" = None,
    mass_scheme: str | None = None,
    mass_scale: "Number | None" = None,
    angular: str | None = None,
    axis: str | None = None,
    yukawa: str | None = None,
    yukawa_scale: "Number | None" = None,
    weight: str | None = None,
    cut: "Number | None" = None,
    digits: Digits | None = None,
    type: Literal["double", "quad"] | None = None,
    no_fallback: bool = False,
    method: str | None = None,
    certify: bool = False,
    norm: str | None = None,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Table:
    """The integral of a `kernel` g(x, e), such as "exp(-x*e)", for each x of the `grid`.

    Other keywords are the options of `hqshapes folded`.
    """
    return _tabulate(["folded"], keywords(locals()))


def moments(
    shape: "Names | None" = None,
    mass: "Numbers | None" = None,
    *,
    orders: "Numbers | None" = None,
    plain: bool = False,
    velocity: "Numbers | None" = None,
    formula: str | None = None,
    scheme: "Names | None" = None,
    a: "Numbers | None" = None,
    z_cut: "Number | None" = None,
    beta: "Number | None" = None,
    reduced: bool = False,
    soft: bool = False,
    current: "Current | Names | None" = None,
    mass_scheme: str | None = None,
    mass_scale: "Number | None" = None,
    angular: str | None = None,
    axis: str | None = None,
    yukawa: str | None = None,
    yukawa_scale: "Number | None" = None,
    weight: str | None = None,
    cut: "Number | None" = None,
    digits: Digits | None = None,
    type: Literal["double", "quad"] | None = None,
    no_fallback: bool = False,
    method: str | None = None,
    certify: bool = False,
    norm: str | None = None,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Table:
    """<(e - e_min)^n> for the `orders`, by default 1 to 5; with `plain`, <e^n>.

    Other keywords are the options of `hqshapes moments`.
    """
    return _tabulate(["moments"], keywords(locals()))


def coefficients(
    shape: "Names | None" = None,
    mass: "Numbers | None" = None,
    *,
    velocity: "Numbers | None" = None,
    formula: str | None = None,
    scheme: "Names | None" = None,
    a: "Numbers | None" = None,
    z_cut: "Number | None" = None,
    beta: "Number | None" = None,
    reduced: bool = False,
    soft: bool = False,
    current: "Current | Names | None" = None,
    mass_scheme: str | None = None,
    mass_scale: "Number | None" = None,
    angular: str | None = None,
    axis: str | None = None,
    yukawa: str | None = None,
    yukawa_scale: "Number | None" = None,
    weight: str | None = None,
    cut: "Number | None" = None,
    digits: Digits | None = None,
    type: Literal["double", "quad"] | None = None,
    no_fallback: bool = False,
    method: str | None = None,
    certify: bool = False,
    norm: str | None = None,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Table:
    """The range, R_0, R_1, B_plus and A_e against the mass, which may be a list or a grid.

    Other keywords are the options of `hqshapes coefficients`.
    """
    return _tabulate(["coefficients"], keywords(locals()))


def critical_points(
    shape: str | None = None,
    mass: "Number | None" = None,
    *,
    weak: bool = False,
    velocity: "Number | None" = None,
    formula: str | None = None,
    scheme: str | None = None,
    a: "Number | None" = None,
    z_cut: "Number | None" = None,
    beta: "Number | None" = None,
    reduced: bool = False,
    soft: bool = False,
    digits: Digits | None = None,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    **options: Any,
) -> Table:
    """Where F has a kink, a jump, a peak or a delta function.

    With `weak`, also where only its second or third derivative breaks.
    Other keywords are the options of `hqshapes critical-points`.
    """
    return _tabulate(["critical-points"], keywords(locals()))


def monte_carlo(
    shape: "Names | None" = None,
    mass: "Number | None" = None,
    *,
    edges: "Numbers | None" = None,
    events: "Number | None" = None,
    seed: int | None = None,
    pulls: bool = False,
    velocity: "Number | None" = None,
    formula: str | None = None,
    scheme: "Names | None" = None,
    a: "Numbers | None" = None,
    z_cut: "Number | None" = None,
    beta: "Number | None" = None,
    reduced: bool = False,
    soft: bool = False,
    current: "Current | Names | None" = None,
    mass_scheme: str | None = None,
    mass_scale: "Number | None" = None,
    angular: str | None = None,
    axis: str | None = None,
    yukawa: str | None = None,
    yukawa_scale: "Number | None" = None,
    weight: str | None = None,
    cut: "Number | None" = None,
    kernel: str | None = None,
    grid: "Numbers | None" = None,
    norm: str | None = None,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Table:
    """Bins from random `events`, with their errors. `pulls` adds the exact bins and the pulls.

    With a `kernel` it samples the folded values at the x of the `grid` instead.
    Other keywords are the options of `hqshapes mc`.
    """
    return _tabulate(["mc"], keywords(locals()))


def form_factors(
    mass: "Numbers | None" = None,
    *,
    velocity: "Numbers | None" = None,
    scale: "Number | None" = None,
    digits: Digits | None = None,
    type: Literal["double", "quad"] | None = None,
    no_fallback: bool = False,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Table:
    """The one-loop form factors against the mass, at mu/Q = `scale`.

    Other keywords are the options of `hqshapes form-factors`.
    """
    return _tabulate(["form-factors"], keywords(locals()))


def cross_section(
    shape: str | None = None,
    *,
    flavour: str | None = None,
    energy: "Numbers | None" = None,
    pole_mass: "Numbers | None" = None,
    alpha_s: "Number | None" = None,
    unit: Literal["pb", "total"] | None = None,
    alpha: "Number | None" = None,
    z_mass: "Number | None" = None,
    z_width: "Number | None" = None,
    sin2_theta_w: "Number | None" = None,
    grid: "Numbers | None" = None,
    edges: "Numbers | None" = None,
    cos_theta: "Numbers | None" = None,
    asymmetry: bool = False,
    total: bool = False,
    quantities: "Names | None" = None,
    variable: str | None = None,
    weight: str | None = None,
    kernel: str | None = None,
    polarisation: "Numbers | None" = None,
    mass_scale_gev: "Number | None" = None,
    cut: "Numbers | None" = None,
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
    digits: Digits | None = None,
    type: Literal["double", "quad"] | None = None,
    no_fallback: bool = False,
    method: str | None = None,
    certify: bool = False,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Table:
    """A physical distribution for a `flavour`, `energy`, `pole_mass` and `alpha_s`, in GeV and pb.

    With `cos_theta` it is that in the angle, with `asymmetry=True` the asymmetry, and with
    `total=True` the integral. Those three take a shape only to `cut` on. Energies, masses and cuts
    may be lists.
    Other keywords are the options of `hqshapes cross-section`.
    """
    return _tabulate(["cross-section"], keywords(locals()))


def limit(
    name: str,
    shape: str | None = None,
    mass: "Number | None" = None,
    *,
    at: "Number | None" = None,
    steps: int | None = None,
    stride: int | None = None,
    fixed_types: bool = False,
    velocity: "Number | None" = None,
    formula: str | None = None,
    scheme: str | None = None,
    a: "Number | None" = None,
    z_cut: "Number | None" = None,
    beta: "Number | None" = None,
    reduced: bool = False,
    soft: bool = False,
    current: "Current | Names | None" = None,
    mass_scheme: str | None = None,
    mass_scale: "Number | None" = None,
    angular: str | None = None,
    axis: str | None = None,
    yukawa: str | None = None,
    yukawa_scale: "Number | None" = None,
    digits: Digits | None = None,
    threads: int | None = None,
    time_limit: "Number | None" = None,
    plot: Path | None = None,
    **options: Any,
) -> Table:
    """A scan towards "dijet", "threshold", "massless", "collinear" or "back-to-back".

    It takes `steps` of `stride` decades. The extrapolated limits are among the facts.
    Other keywords are the options of `hqshapes limit`.
    """
    given = keywords(locals())
    return _tabulate(["limit", "--", given.pop("name")], given)
