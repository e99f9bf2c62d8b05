"""Complex relative permittivity of natural and built ground.

Water, ice and soil follow Recommendation ITU-R P.527-6 (09/2021) and carry its equation numbers;
the power laws follow ITU-R P.2040, Table 3.

Frequencies are in Hz and temperatures in degrees Celsius. The time factor is exp(+i w t), so a
result is eps' - i eps''. Conduction is already in eps'': do not add it again.
"""

from math import exp, log, pi
from typing import NamedTuple

EPS0 = 8.8541878128e-12


class Soil(NamedTuple):
    sand: float  # percent; the three sum to 100
    clay: float
    silt: float
    specific_gravity: float = 2.65  # of the solids
    bulk_density: float | None = None  # g/cm^3; None estimates it from the texture


class PowerLaw(NamedTuple):
    """eps' = a f^b and sigma = c f^d in S/m, for f in GHz from `lowest` to `highest`."""

    a: float
    b: float
    c: float
    d: float
    lowest: float
    highest: float


SOILS = {  # P.527-6, Table 2
    "sandy-loam": Soil(51.52, 13.42, 35.06, 2.66, 1.6006),
    "loam": Soil(41.96, 8.53, 49.51, 2.70, 1.5781),
    "silty-loam": Soil(30.63, 13.48, 55.89, 2.59, 1.5750),
    "silty-clay": Soil(5.02, 47.38, 47.60, 2.56, 1.4758),
}

POWER_LAWS = {
    "concrete": PowerLaw(5.24, 0, 0.0462, 0.7822, 1, 100),
    "asphalt": PowerLaw(4.83, 0, 0.0108, 1.3969, 1, 40),
    "very-dry-ground": PowerLaw(3, 0, 0.00015, 2.52, 1, 10),
    "medium-dry-ground": PowerLaw(15, -0.1, 0.035, 1.63, 1, 10),
    "wet-ground": PowerLaw(30, -0.4, 0.15, 1.30, 1, 10),
}


def _require(name: str, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        raise ValueError(f"{name} is {value:g}; it must be from {low:g} to {high:g}")


def _gigahertz(frequency: float) -> float:
    if not 0 < frequency <= 1e12:
        raise ValueError(f"frequency is {frequency:g} Hz; it must be above 0 and at most 1e12")
    return frequency / 1e9


def ionic_conductivity(temperature: float, salinity: float) -> float:
    """Of sea water in S/m, eqs. 22 to 27. Salinity is in g/kg."""
    t, s = temperature, salinity
    at_35 = 2.903602 + t * (8.607e-2 + t * (4.738817e-4 + t * (-2.991e-6 + t * 4.3047e-9)))
    ratio_at_15 = s * (37.5109 + s * (5.45216 + s * 1.4409e-2)) / (1004.75 + s * (182.283 + s))
    alpha0 = (6.9431 + s * (3.2841 - s * 9.9486e-2)) / (84.850 + s * (69.024 + s))
    alpha1 = 49.843 + s * (-0.2276 + s * 0.198e-2)
    return at_35 * ratio_at_15 * (1 + alpha0 * (t - 15) / (alpha1 + t))


def sea_water(frequency: float, temperature: float, salinity: float = 35) -> complex:
    """Two Debye relaxations and conduction, eqs. 8 to 21. Salinity is in g/kg."""
    _require("temperature", temperature, -4, 40)
    _require("salinity", salinity, 0, 40)
    f, t, s = _gigahertz(frequency), temperature, salinity
    theta = 300 / (t + 273.15) - 1
    static = 77.66 + 103.3 * theta
    middle, optical = 0.0671 * static, 3.52 - 7.52 * theta
    f1 = 20.20 + theta * (-146.4 + 316 * theta)
    f2 = 39.8 * f1

    static *= exp(s * (-3.33330e-3 + 4.74868e-6 * s))
    middle *= exp(s * (-6.28908e-3 + 1.76032e-4 * s - 9.22144e-5 * t))
    optical *= 1 + s * (-2.04265e-3 + 1.57883e-4 * t)
    # Meissner and Wentz, whose fit this is, corrected the sign of the cubic term. P.527-6 did not.
    per_salt = 2.3232e-3 + t * (-7.9208e-5 + t * (3.6764e-6 + t * (-3.5594e-7 + t * 8.9795e-9)))
    f1 *= 1 + s * per_salt
    f2 *= 1 + s * (-1.99723e-2 + 1.81176e-4 * t)
    relaxations = (static - middle) / (1 + 1j * f / f1) + (middle - optical) / (1 + 1j * f / f2)
    return optical + relaxations - 18j * ionic_conductivity(t, s) / f


def pure_water(frequency: float, temperature: float) -> complex:
    """Eqs. 5 to 13. It does not conduct, unlike any natural fresh water."""
    return sea_water(frequency, temperature, 0)


def dry_ice(frequency: float, temperature: float) -> complex:
    """Pure frozen water with no liquid in it, eqs. 28 to 34."""
    _require("temperature", temperature, -60, 0)
    f, kelvin = _gigahertz(frequency), temperature + 273.15
    theta, boltzmann = 300 / kelvin - 1, exp(-335 / kelvin)
    a = (0.00504 + 0.0062 * theta) * exp(-22.1 * theta)
    b = 0.0207 / kelvin * boltzmann / (1 - boltzmann) ** 2
    b += 1.16e-11 * f * f + exp(-9.963 + 0.0372 * temperature)
    return complex(3.1884 + 0.00091 * temperature, -(a / f + b * f))


def bulk_density(sand: float, clay: float, silt: float) -> float:
    """In g/cm^3, eq. 57. A part under 1 percent is left out and the others are scaled up."""
    parts = [(p, w) for p, w in ((sand, 0.078886), (clay, 0.038753), (silt, 0.032732)) if p >= 1]
    total = sum(p for p, _ in parts)
    return 1.07256 + sum(w * log(100 * p / total) for p, w in parts)


def pore_space(kind: Soil) -> float:
    """The share of a soil's volume that water can fill."""
    sand, clay, silt, solid, bulk = kind
    return 1 - (bulk_density(sand, clay, silt) if bulk is None else bulk) / solid


def soil(frequency: float, temperature: float, kind: Soil, water: float) -> complex:
    """Eqs. 58 to 70, for `water` as a fraction of the volume.

    Raises ValueError where the formula has no real value, which is so for many ordinary soils:
    it takes fractional powers of the two parts of the pore water's permittivity.
    """
    sand, clay, silt, solid, bulk = kind
    if min(sand, clay, silt) < 0 or abs(sand + clay + silt - 100) > 0.05:
        raise ValueError("sand, clay and silt must be percentages that sum to 100")
    if not 0 < water <= 1:
        raise ValueError(f"water is {water:g}; it must be above 0 and at most 1")
    bulk = bulk_density(sand, clay, silt) if bulk is None else bulk
    _require("bulk density", bulk, 0, solid)
    f, alpha = _gigahertz(frequency), 0.65
    sigma1 = 0.0467 + 0.2204 * bulk - 0.004111 * sand - 0.006614 * clay  # Peplinski: + 0.006614
    sigma2 = -1.645 + 1.939 * bulk - 0.0225622 * sand + 0.01594 * clay
    blend = (sigma1 - sigma2) / (1 + (f / 1.35) ** 2)
    scale = 18 / f * (1 - bulk / solid) / water
    free = pure_water(frequency, temperature)
    real, loss = free.real + scale * blend * f / 1.35, -free.imag + scale * (sigma2 + blend)
    if real < 0 or loss < 0:
        part = "permittivity" if real < 0 else "loss"
        raise ValueError(f"P.527 has no value for this soil: its pore water has negative {part}")
    grains = (1.01 + 0.44 * solid) ** 2 - 0.062
    beta1 = 1.2748 - 0.00519 * sand - 0.00152 * clay
    beta2 = 1.33797 - 0.00603 * sand - 0.00166 * clay
    mix = 1 + bulk / solid * (grains**alpha - 1) + water**beta1 * real**alpha - water
    return complex(mix ** (1 / alpha), -(water ** (beta2 / alpha)) * loss)


def power_law(name: str, frequency: float) -> complex:
    """A material of POWER_LAWS, inside its stated range."""
    a, b, c, d, lowest, highest = POWER_LAWS[name]
    _require("frequency", frequency, lowest * 1e9, highest * 1e9)
    f = frequency / 1e9
    return complex(a * f**b, -c * f**d / (2 * pi * frequency * EPS0))
