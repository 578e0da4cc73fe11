"""A dimension of built plants as a power of their head and discharge."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hydrowright.core.errors import refusal
from hydrowright.core.numeric import Floats

LEAST_PLANTS = 4  # Three are met exactly, whatever they are.


@dataclass(frozen=True, kw_only=True, eq=False)
class PowerLaw:
    """y = c0 Hs^c1 Q^c2, with Hs in m and Q in m3/s. Call it to predict y."""

    coefficient: float
    head_exponent: float
    discharge_exponent: float
    values: Floats  # Those that it was fitted to.
    residuals: Floats  # The law less the value, for each plant.

    def __call__(self, head_m: ArrayLike, discharge_m3_s: ArrayLike) -> Floats:
        by_head = np.float_power(head_m, self.head_exponent)
        by_discharge = np.float_power(discharge_m3_s, self.discharge_exponent)
        predicted: Floats = self.coefficient * by_head * by_discharge
        return predicted

    @property
    def relative_errors(self) -> Floats:
        return self.residuals / self.values

    @property
    def rms_error(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))

    @property
    def r_squared(self) -> float:
        """The share of the values' variance that the law explains."""
        variance = float(np.var(self.values))
        return 1 - self.rms_error**2 / variance if np.ptp(self.values) else 1.0


def fit_power_law(*, head_m: ArrayLike, discharge_m3_s: ArrayLike, values: ArrayLike) -> PowerLaw:
    """Least squares on the values themselves, started from the straight fit of their logarithms.

    >>> law = fit_power_law(head_m=[1, 4, 1, 9], discharge_m3_s=[1, 1, 2, 3], values=[1, 2, 2, 9])
    >>> law(16, 2).round(6)
    np.float64(8.0)
    """
    from scipy.optimize import least_squares

    given = _positive("values", values, np.size(values))
    logarithms = np.column_stack(
        [
            np.ones_like(given),
            np.log(_positive("head_m", head_m, len(given))),
            np.log(_positive("discharge_m3_s", discharge_m3_s, len(given))),
        ]
    )
    if len(given) < LEAST_PLANTS:
        raise refusal("values", f"has {len(given)} plants, but a fit needs {LEAST_PLANTS} or more")
    start, _, rank, _ = np.linalg.lstsq(logarithms, np.log(given), rcond=1e-10)
    if rank < logarithms.shape[1]:
        raise refusal(
            "head_m",
            "head and discharge do not vary independently, so their exponents cannot be told "
            "apart; add plants that differ",
        )

    def residuals(terms: Floats) -> Floats:
        return np.asarray(np.exp(logarithms @ terms) - given)

    fit = least_squares(residuals, start, method="lm", xtol=1e-14, ftol=1e-14)
    return PowerLaw(
        coefficient=float(np.exp(fit.x[0])),
        head_exponent=float(fit.x[1]),
        discharge_exponent=float(fit.x[2]),
        values=given,
        residuals=fit.fun,
    )


def _positive(name: str, given: ArrayLike, count: int) -> Floats:
    try:
        numbers = np.array(given, dtype=float)
    except (TypeError, ValueError):
        raise refusal(name, "must hold numbers only; leave out plants that lack one") from None
    if numbers.shape != (count,):
        raise refusal(name, f"must be a list of {count} numbers, one for each plant")
    if len(bad := np.flatnonzero(~(np.isfinite(numbers) & (numbers > 0)))):
        raise refusal(
            name, f"number {bad[0] + 1} is {numbers[bad[0]]:g}, but a power law needs all above 0"
        )
    return numbers
