"""Which values each design of a sweep has. They follow from its number, so no list is held."""

import hashlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from hydrowright.core.design import Design
from hydrowright.core.errors import DesignError, refusal
from hydrowright.inputs.design_file import changed, given_tables
from hydrowright.inputs.keys.settings import plain_key, with_settings
from hydrowright.inputs.keys.shapes import Shape, shape_of
from hydrowright.inputs.keys.values import expectation, scalar

MOST_DESIGNS = 10_000_000
SHUFFLE_ROUNDS = 6

Ranges = Mapping[str, Sequence[float | str]]  # By dotted key: low, high and perhaps a count.


@dataclass(frozen=True)
class Axis:
    key: str
    low: float
    high: float
    count: int | None  # Evenly spaced levels, ends included; None for any value between the ends.

    def level(self, number: int) -> float:
        return self._between(number / max((self.count or 1) - 1, 1))

    def at(self, share: float) -> float:
        """Each level takes an equal part of the shares from 0 to 1."""
        if self.count:
            return self.level(min(int(share * self.count), self.count - 1))
        return self._between(share)

    def _between(self, share: float) -> float:
        """To the digits that the table shows, so that a row can be calculated again from it."""
        return float(f"{self.low * (1 - share) + self.high * share:.12g}") + 0.0


@dataclass(frozen=True)
class Plan:
    """A full grid, on which the last key changes fastest, or a Latin hypercube of `samples`."""

    axes: tuple[Axis, ...]
    samples: int | None = None
    seed: int = 0

    @property
    def size(self) -> int:
        return self.samples or math.prod(axis.count or 1 for axis in self.axes)

    def settings(self, index: int) -> dict[str, float]:
        if self.samples:
            return {axis.key: axis.at(self._share(index, axis.key)) for axis in self.axes}
        values = {}
        for axis in reversed(self.axes):
            index, level = divmod(index, axis.count or 1)
            values[axis.key] = axis.level(level)
        return dict(reversed(values.items()))

    def _share(self, index: int, key: str) -> float:
        """Somewhere in the one of `size` equal strata that this design has to itself."""
        salt = f"{self.seed} {key}"
        return (shuffled(index, self.size, salt) + _hashed(salt, index) / 2**64) / self.size


def plan_of(design: Design, vary: Ranges, samples: int | None = None, seed: int = 0) -> Plan:
    if not vary:
        raise refusal("", "nothing is varied; name a key and its range")
    if samples is not None and samples < 1:
        raise refusal("samples", f"is {samples}, but must be at least 1")
    axes = tuple(_axis(design, plain_key(key), given, samples) for key, given in vary.items())
    if (plan := Plan(axes, samples, seed if samples else 0)).size > MOST_DESIGNS:
        remedy = "take fewer samples" if samples else "take fewer values, or a Latin hypercube"
        raise refusal(
            "", f"a sweep has at most {MOST_DESIGNS:,} designs, and this has more; {remedy}"
        )
    return plan


def shuffled(index: int, size: int, salt: str) -> int:
    """A random permutation of range(size), one member at a time.

    A Feistel network permutes the numbers of so many bits; it is applied until one is in range.

    >>> sorted(shuffled(index, 5, "any text") for index in range(5))
    [0, 1, 2, 3, 4]
    """
    half = 1 << (size.bit_length() + 1) // 2
    while True:
        left, right = divmod(index, half)
        for turn in range(SHUFFLE_ROUNDS):
            left, right = right, left ^ _hashed(salt, turn, right) % half
        if (index := left * half + right) < size:
            return index


def _hashed(*parts: object) -> int:
    return int.from_bytes(hashlib.blake2b(repr(parts).encode(), digest_size=8).digest())


def _axis(design: Design, key: str, given: Sequence[float | str], samples: int | None) -> Axis:
    shape = _numeric_shape(design, key)
    if len(given) != 3 and not (samples and len(given) == 2):
        form = "LOW:HIGH" if samples else "LOW:HIGH:COUNT, or ask for a number of samples"
        raise refusal(key, f"give its range as {form}")
    low, high = (_number(key, "end", each, float) for each in given[:2])
    count = int(_number(key, "count", given[2], int)) if len(given) == 3 else None
    if count is not None and count < (least := 1 if low == high else 2):
        raise refusal(key, f"its count is {count}, but must be at least {least}")
    if float not in shape.scalars:
        span = abs(high - low)
        count = count or int(span) + 1
        if low % 1 or high % 1 or span % max(count - 1, 1):
            raise refusal(
                key,
                f"takes whole numbers, which {count} values from {low:g} to {high:g} are not; "
                "choose whole ends, and a count that steps evenly between them",
            )
    return Axis(key, low, high, count)


def _numeric_shape(design: Design, key: str) -> Shape:
    shape = shape_of(type(design)).at(key)
    if misplaced := with_settings(given_tables(design), {key: 1})[1]:
        raise DesignError(*misplaced)
    if shape.scalars & {int, float} or any(type(word) is int for word in shape.keywords):
        return shape
    if shape == Shape():
        changed(design, {key: 1})  # It refuses an unknown key, and suggests the nearest.
    hint = f"; name one of its members, as in {key}.0" if shape.member else ""
    raise refusal(key, f"takes {expectation(shape)}, but only a number can be swept{hint}")


def _number(key: str, role: str, given: float | str, kind: type) -> float:
    """An end may carry a unit, as any value of a design may."""
    name = next(step for step in reversed(key.split(".")) if not step.isdigit())
    value = given.item() if hasattr(given, "item") else given  # A number of numpy's.
    try:
        return float(scalar(value, Shape(frozenset({kind})), name if role == "end" else role))
    except DesignError as error:
        raise refusal(key, f"the {role} of its range: {error.faults[0].message}") from None
