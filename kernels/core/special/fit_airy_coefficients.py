"""Writes airy_coefficients.h: the Maclaurin series of Ai, and Padé forms of its asymptotic series.

cd kernels/core/special; python3 fit_airy_coefficients.py | clang-format > airy_coefficients.h
"""

import mpmath as mp
from fit_coefficients import Number, declare

MACLAURIN_TERMS = 40
PADE_DEGREE = 10


def maclaurin(first_power: int, first_coefficient: Number) -> list[Number]:
    """The coefficients of z^(first_power + 3k) in a solution of f'' = z f (DLMF 9.4.1)."""
    terms = [first_coefficient]
    for k in range(1, MACLAURIN_TERMS + 1):
        power = first_power + 3 * k
        terms.append(terms[-1] / (power * (power - 1)))
    return terms


def asymptotic() -> tuple[list[Number], list[Number]]:
    """The series of Ai and of Ai' in powers of 1/ζ (DLMF 9.7.2, 9.7.5 and 9.7.6)."""
    u = [mp.mpf(1)]
    for k in range(1, 2 * PADE_DEGREE + 1):
        u.append(-u[-1] * (6 * k - 5) * (6 * k - 1) / (72 * k))
    return u, [term * (6 * k + 1) / (1 - 6 * k) for k, term in enumerate(u)]


def main() -> None:
    mp.mp.dps = 80
    even, odd = maclaurin(0, mp.airyai(0)), maclaurin(1, mp.airyai(0, derivative=1))
    value, slope = (mp.pade(series, PADE_DEGREE, PADE_DEGREE) for series in asymptotic())
    print(
        "// Written by fit_airy_coefficients.py. Coefficients rise from the constant term.",
        "#pragma once\n\n#include <array>\n\nnamespace groundsweep::kernels {\n",
        "// Ai = f + z g and Ai' = z² f' + g', where each of the four is in powers of z³.",
        declare("kAiryF", even[:-1]),
        declare("kAiryG", odd[:-1]),
        declare("kAiryFSlope", [3 * k * term for k, term in enumerate(even)][1:]),
        declare("kAiryGSlope", [(3 * k + 1) * term for k, term in enumerate(odd)][:-1]),
        "\n// The sums in DLMF 9.7.5 and 9.7.6, as ratios of polynomials in 1/ζ.",
        declare("kAiryValueNumerator", value[0]),
        declare("kAiryValueDenominator", value[1]),
        declare("kAirySlopeNumerator", slope[0]),
        declare("kAirySlopeDenominator", slope[1]),
        "\n}  // namespace groundsweep::kernels",
        sep="\n",
    )


if __name__ == "__main__":
    main()
