"""Writes coefficients.h: rational fits to the Faddeeva and Hankel functions.

    python3 kernels/core/special/fit_coefficients.py | clang-format \\
        > kernels/core/special/coefficients.h

The functions are analytic in their regions, so a fit on the boundary holds inside. The method is
Sanathanan and Koerner's iterated linear least squares, with Lawson's weights to level the error.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import mpmath as mp

Number = Any  # mpmath has no type stubs.
Polynomial = list[Number]


class Sample(NamedTuple):
    z: Number
    values: tuple[Number, ...]
    scale: Number  # What the error is relative to.


def evaluate(polynomial: Polynomial, z: Number) -> Number:
    return mp.polyval(polynomial[::-1], z)


def least_squares(rows: list[list[Number]]) -> list[Number]:
    """The real solution of complex equations, each with its right-hand side last."""
    *columns, right = ([x.real for x in c] + [x.imag for x in c] for c in zip(*rows, strict=True))
    normal = mp.matrix([[mp.fdot(a, b) for a in columns] for b in columns])
    return list(mp.lu_solve(normal, mp.matrix([mp.fdot(a, right) for a in columns])))


def fit(samples: Sequence[Sample], top: int, bottom: int) -> tuple[list[Polynomial], float]:
    """Numerators of degree `top`, then their shared denominator, all 1 at zero; and the error."""
    count = len(samples[0].values)
    denominator = [mp.binomial(bottom, j) for j in range(bottom + 1)]
    weights = [mp.mpf(1)] * len(samples)
    for iteration in range(8):
        rows = []
        for (z, values, scale), weight in zip(samples, weights, strict=True):
            factor = mp.sqrt(weight) / abs(scale * evaluate(denominator, z))
            powers = [factor * z**j for j in range(1, bottom + 1)]
            for index, value in enumerate(values):
                row = [mp.mpc(0)] * (count * top)
                row[index * top : (index + 1) * top] = powers[:top]
                rows.append([*row, *(-value * power for power in powers), factor * (value - 1)])
        solution = least_squares(rows)
        numerators = [[1, *solution[index * top : (index + 1) * top]] for index in range(count)]
        denominator = [1, *solution[count * top :]]
        errors = [
            max(
                abs(evaluate(numerator, z) / evaluate(denominator, z) - value) / scale
                for numerator, value in zip(numerators, values, strict=True)
            )
            for z, values, scale in samples
        ]
        if iteration >= 3:
            weights = [w * error / max(errors) for w, error in zip(weights, errors, strict=True)]
    return [*numerators, denominator], float(max(errors))


def attenuation_samples() -> list[Sample]:
    """F(ζ) = 1 - √π ζ erfcx(ζ) on the imaginary axis. Both F and 1 - F must keep their digits."""
    samples = []
    for angle in mp.linspace(0.004, mp.pi / 2 - 0.004, 160):
        z = 3j * mp.tan(angle)
        value = 1 - mp.sqrt(mp.pi) * z * mp.exp(z * z) * mp.erfc(z)
        samples.append(Sample(z, (value,), min(abs(value), abs(1 - value))))
    return samples


BESSEL_FIT_FROM = 4


def bessel_k_samples() -> list[Sample]:
    """√(2w/π) exp(w) K(w), orders 0 and 1, for |w| ≥ BESSEL_FIT_FROM and |arg w| ≤ 3π/4."""
    edge = 3 * mp.pi / 4
    arc = [mp.expj(angle) for angle in mp.linspace(0, edge, 40)]
    ray = [mp.expj(edge) * mp.sin(angle) ** 2 for angle in mp.linspace(0.06, 1.5, 50)]
    samples = []
    for z in (place / BESSEL_FIT_FROM for place in arc + ray):
        zero, one = (mp.hyperu(n + 0.5, 2 * n + 1, 2 / z) * (2 / z) ** (n + 0.5) for n in (0, 1))
        samples.append(Sample(z, (zero, one), min(1, abs(one), abs(zero))))
    return samples


def declare(name: str, polynomial: Polynomial) -> str:
    numbers = ", ".join(repr(float(x)) for x in polynomial)
    return f"inline constexpr auto {name} = std::to_array<double>({{{numbers}}});"


def main() -> None:
    mp.mp.dps = 70
    (attenuation, shared), faddeeva_error = fit(attenuation_samples(), 13, 15)
    padded = [*attenuation, 0, 0]
    erfcx = [(q - p) / mp.sqrt(mp.pi) for q, p in zip(shared[1:], padded[1:], strict=True)]
    (k0, k1, below), bessel_error = fit(bessel_k_samples(), 12, 12)
    print(
        "// Written by fit_coefficients.py. Coefficients rise from the constant term.",
        "#pragma once\n\n#include <array>\n\nnamespace groundsweep::kernels {\n",
        f"// 1 - √π ζ erfcx(ζ) and erfcx(ζ) for Re ζ ≥ 0. Error of the fit: {faddeeva_error:.0e}.",
        declare("kAttenuationNumerator", attenuation),
        declare("kErfcxNumerator", erfcx),
        declare("kErfcxDenominator", shared),
        "\n// √(2w/π) exp(w) K(w) for large |w|, in powers of 1/w.",
        f"// Error of the fit: {bessel_error:.0e}.",
        f"inline constexpr double kBesselKFitFrom = {BESSEL_FIT_FROM};",
        declare("kBesselK0Numerator", k0),
        declare("kBesselK1Numerator", k1),
        declare("kBesselKDenominator", below),
        "\n}  // namespace groundsweep::kernels",
        sep="\n",
    )


if __name__ == "__main__":
    main()
