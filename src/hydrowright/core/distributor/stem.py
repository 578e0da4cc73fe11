"""The vane as a beam on three bearings, in the closed position.

Its 11 segments, from the middle of bearing A upward: lower journal, collar, the blade's two halves,
collar, the two halves of journal B, shaft, the two halves of journal C, and the lever's seat.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hydrowright.core.checks import Rule
from hydrowright.core.distributor.measure import Measure
from hydrowright.core.distributor.plant import Plant, for_batch
from hydrowright.core.distributor.plant_tables import BLADE_SEGMENTS, SEGMENT_COUNT
from hydrowright.core.elements.beam import BeamResponse, bend
from hydrowright.core.materials import STEELS
from hydrowright.core.numeric import Floats

JOURNALS = [0, 5, 8]  # Bearing A is at x = 0; B and C are at the ends of their segments.
COLLARS = [1, 4]
IN_BLADE = np.isin(np.arange(SEGMENT_COUNT), BLADE_SEGMENTS)
TORQUE_SHARES = np.where(np.arange(SEGMENT_COUNT) > BLADE_SEGMENTS[-1], 1.0, 0.0)
DIAMETER_RATIOS = np.array([1, 1.3, 0, 0, 1.3, 1, 1, 0.85, 0.9, 0.9, 0.7])
LENGTH_RATIOS = np.array([0.45, 0.1, 0, 0, 0.1, 0.55, 0.55, 2.8, 0.35, 0.35, 0.5])
BEARING_LENGTH_RATIOS = np.array([0.8, 0.8, 0.6])
LOCKING_GAIN = 0.95  # Friction torque from the lever's own force, over the torque of that force.

THICKER_STEM = "raise stem.journal_diameter_mm or stem.diameters_mm, or leave the stem to be sized"
THICKER_BLADE = "raise vanes.thickness_mm, and second_moment_mm4 if given, or lower vanes.count"
THICKER_PROFILE = "give a thicker section in vanes.profile_file, or lower vanes.count"


def _stress_rule(id: str, title: str, formula: str, advice: str) -> Rule:
    return Rule(id=id, title=title, relation="<=", unit="MPa", formula=formula, advice=advice)


FITS_BLADE = Rule(
    id="stem_fits_blade",
    title="Difference between the stem's blade segments and the blade's height",
    relation="<=",
    unit="mm",
    formula="|fourth station - second station - B|",
    advice="make vanes.height_mm agree with the second and fourth of stem.stations_mm",
)
BEARING_PRESSURE = _stress_rule(
    "bearing_pressure",
    "Pressure in the stem's bearings at the dynamic head",
    "k |F| / (d l)",
    f"lengthen stem.bearing_lengths_mm, or {THICKER_STEM}",
)
STEM_NORMAL = _stress_rule(
    "stem_stress_normal",
    "Stress in the stem at the static head",
    "sqrt(Mb^2 + 0.75 T^2) / W, against Re / 3",
    THICKER_STEM,
)
STEM_EXCEPTIONAL = _stress_rule(
    "stem_stress_exceptional",
    "Stress in the stem at the dynamic head",
    "k sqrt(Mb^2 + 0.75 T^2) / W, against Re / 1.5",
    THICKER_STEM,
)
STEM_TRIGGER = _stress_rule(
    "stem_stress_trigger",
    "Stress in the stem when the safety element trips",
    "sqrt(Mb^2 + 0.75 Tk^2) / W, against Re / 1.5",
    f"lower the trigger torque in [safety_element], or {THICKER_STEM}",
)
BLADE_NORMAL = _stress_rule(
    "blade_stress_normal",
    "Stress in the blade at the static head",
    "Mb / W, against Re / 3",
    THICKER_BLADE,
)
BLADE_EXCEPTIONAL = _stress_rule(
    "blade_stress_exceptional",
    "Stress in the blade at the dynamic head",
    "k Mb / W, against Re / 1.5",
    THICKER_BLADE,
)
BLADE_DEFLECTION = Rule(
    id="blade_deflection",
    title="Deflection of the blade at the static head",
    relation="<=",
    unit="mm",
    formula="max |y| of the beam on three bearings",
    advice=THICKER_BLADE,
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Stem:
    """The beam is linear, so it is solved once for the water and once for a unit lever force."""

    plant: Plant
    stations_mm: Floats
    diameters_mm: Floats
    bearing_lengths_mm: Floats

    @property
    def line_load_n_mm(self) -> float:
        return self.plant.pressure_mpa * self.plant.pitch_mm

    @property
    def span_mm(self) -> float:
        return float(self.stations_mm[3] - self.stations_mm[1])

    @property
    def seat_diameter_mm(self) -> float:
        return float(self.diameters_mm[-1])

    @cached_property
    def under_water(self) -> BeamResponse:
        return self._bend(self.line_load_n_mm, 0)

    @cached_property
    def under_lever(self) -> BeamResponse:
        return self._bend(0, 1)

    def _bend(self, line_load_n_mm: float, lever_force_n: float) -> BeamResponse:
        round_mm4 = np.pi * self.diameters_mm**4 / 64
        second_moments_mm4 = np.where(IN_BLADE, self.plant.blade.second_moment_mm4, round_mm4)
        steel = STEELS[self.plant.design.vanes.material]
        return bend(
            stations_mm=self.stations_mm,
            stiffness_nmm2=steel.youngs_modulus_mpa * second_moments_mm4,
            supported_stations=JOURNALS[1:],
            line_load_n_mm=np.where(IN_BLADE, line_load_n_mm, 0.0),
            tip_force_n=lever_force_n,
        )


@dataclass(frozen=True, eq=False)
class LoadedStem:
    """The stem under the static head and a force on its lever."""

    stem: Stem
    lever_mm: Floats
    lever_force_n: Floats

    def _superposed(self, quantity: str) -> Floats:
        water, lever = (
            for_batch(getattr(response, quantity), self.lever_force_n)
            for response in (self.stem.under_water, self.stem.under_lever)
        )
        return water + lever * self.lever_force_n

    @property
    def bearing_forces_n(self) -> Floats:
        return self._superposed("support_forces_n")

    @property
    def bearing_pressures_mpa(self) -> Floats:
        areas_mm2 = self.stem.diameters_mm[JOURNALS] * self.stem.bearing_lengths_mm
        return np.abs(self.bearing_forces_n) / for_batch(areas_mm2, self.lever_force_n)

    @property
    def friction_torque_nmm(self) -> Floats:
        return _friction_torque_nmm(self.stem, self.bearing_forces_n)

    @property
    def deflections_mm(self) -> Floats:
        return self._superposed("deflection_mm")

    @cached_property
    def stresses_mpa(self) -> Floats:
        """Von Mises: sqrt(Mb^2 + 0.75 T^2) / W, with the torque F H above the blade."""
        force_n, blade = self.lever_force_n, self.stem.plant.blade
        round_mm3 = np.pi * self.stem.diameters_mm**3 / 32
        moduli_mm3 = np.where(IN_BLADE, blade.section_modulus_mm3, round_mm3)
        torque_nmm = for_batch(TORQUE_SHARES[:, None], force_n) * force_n * self.lever_mm
        combined_nmm: Floats = np.sqrt(self._superposed("moment_nmm") ** 2 + 0.75 * torque_nmm**2)
        return combined_nmm / for_batch(moduli_mm3[:, None], force_n)

    @property
    def stem_stress_mpa(self) -> Floats:
        return _peak(self.stresses_mpa[~IN_BLADE])

    @property
    def blade_stress_mpa(self) -> Floats:
        return _peak(self.stresses_mpa[IN_BLADE])

    @property
    def blade_deflection_mm(self) -> Floats:
        return _peak(self.deflections_mm[IN_BLADE])


def stem_of(plant: Plant, journal_diameter_mm: float) -> Stem:
    """The stem as the design gives it, or else by proportions from that journal."""
    table = plant.design.stem
    lengths_mm = np.where(
        IN_BLADE, plant.design.vanes.height_mm / 2, journal_diameter_mm * LENGTH_RATIOS
    )
    diameters_mm = np.array(table.diameters_mm or journal_diameter_mm * DIAMETER_RATIOS, float)
    bearings_mm = table.bearing_lengths_mm or diameters_mm[JOURNALS] * BEARING_LENGTH_RATIOS
    return Stem(
        plant=plant,
        stations_mm=np.array(table.stations_mm or np.cumsum(lengths_mm), float),
        diameters_mm=diameters_mm,
        bearing_lengths_mm=np.array(bearings_mm, float),
    )


def hold_closed(stem: Stem, lever_mm: Floats) -> LoadedStem:
    """The lever force that overcomes the closed torque M0 and the friction that it adds to itself:

        Tf0 = mu/2 (|FA| dA + |FB| dB + |FC| dC),    F = (M0 + Tf0) / H, with Tf0 signed like M0

    It is NaN for a lever so short that pushing harder only locks the stem.
    """
    closed_nmm = stem.plant.hydraulic_nmm[0]
    gain = _friction_torque_nmm(stem, stem.under_lever.support_forces_n) / lever_mm
    force_n = np.where(gain < LOCKING_GAIN, closed_nmm / lever_mm, np.nan)
    for _ in range(1000):
        friction_nmm = LoadedStem(stem, lever_mm, force_n).friction_torque_nmm
        previous_n = force_n
        force_n = (closed_nmm + (friction_nmm if closed_nmm >= 0 else -friction_nmm)) / lever_mm
        if not np.any(np.abs(force_n - previous_n) >= 1e-6):
            break
    return LoadedStem(stem, lever_mm, force_n)


def stem_measures(closed: LoadedStem, peak_torque_nmm: Floats) -> list[Measure]:
    """The checks that a thicker stem can mend."""
    plant = closed.stem.plant
    factor, strength_mpa = plant.exceptional_factor, _yield_strength_mpa(plant)
    tripping = LoadedStem(closed.stem, closed.lever_mm, -peak_torque_nmm / closed.lever_mm)
    return [
        Measure(
            BEARING_PRESSURE,
            factor * closed.bearing_pressures_mpa.max(axis=0),
            plant.design.stem.allowable_bearing_pressure_mpa,
        ),
        Measure(STEM_NORMAL, closed.stem_stress_mpa, strength_mpa / 3),
        Measure(STEM_EXCEPTIONAL, factor * closed.stem_stress_mpa, strength_mpa / 1.5),
        Measure(STEM_TRIGGER, tripping.stem_stress_mpa, strength_mpa / 1.5),
    ]


def blade_measures(closed: LoadedStem) -> list[Measure]:
    plant, span_mm = closed.stem.plant, closed.stem.span_mm
    factor, strength_mpa = plant.exceptional_factor, _yield_strength_mpa(plant)
    allowed_mm = plant.design.limits.blade_deflection_mm or span_mm / 500
    advice = THICKER_PROFILE if plant.design.vanes.profile_points else THICKER_BLADE
    normal, exceptional, deflection = (
        replace(rule, advice=advice) for rule in (BLADE_NORMAL, BLADE_EXCEPTIONAL, BLADE_DEFLECTION)
    )
    return [
        Measure(FITS_BLADE, abs(span_mm - plant.design.vanes.height_mm), 1),
        Measure(normal, closed.blade_stress_mpa, strength_mpa / 3),
        Measure(exceptional, factor * closed.blade_stress_mpa, strength_mpa / 1.5),
        Measure(deflection, closed.blade_deflection_mm, allowed_mm),
    ]


def _yield_strength_mpa(plant: Plant) -> float:
    return STEELS[plant.design.vanes.material].yield_strength_mpa


def _friction_torque_nmm(stem: Stem, bearing_forces_n: Floats) -> Floats:
    arms_mm = stem.plant.design.stem.friction_coefficient * stem.diameters_mm[JOURNALS] / 2
    return np.tensordot(arms_mm, np.abs(bearing_forces_n), axes=1)


def _peak(along_stem: Floats) -> Floats:
    peak: Floats = np.abs(along_stem).max(axis=(0, 1))
    return peak
