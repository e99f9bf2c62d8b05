"""Writes real_coefficients.h: fits to the exponential integral and to J0 and J1 of real argument.

cd kernels/core/special; python3 fit_real_coefficients.py | clang-format > real_coefficients.h
"""

from collections.abc import Callable

import mpmath as mp
from fit_coefficients import Number, Sample, declare, fit

INTEGRAL_FIT_FROM = 3.5
BESSEL_FAR_FROM = 8


def exponential_integral_samples() -> list[Sample]:
    """z exp(z) E1(z) against 1/z, on the imaginary axis."""
    inverses = (-1j * mp.sin(a) ** 2 / INTEGRAL_FIT_FROM for a in mp.linspace(0.03, mp.pi / 2, 70))
    return [Sample(u, (mp.exp(1 / u) * mp.e1(1 / u) / u,), 1) for u in inverses]


def hankel_amplitude(order: int, inverse_square: Number) -> Number:
    """P + iQ of DLMF 10.17.3, with Q multiplied by x."""
    x = 1 / mp.sqrt(inverse_square)
    value = mp.hyperu(order + 0.5, 2 * order + 1, -2j * x) * (-2j * x) ** (order + 0.5)
    return mp.mpc(value.real, value.imag * x)


def chebyshev(name: str, function: Callable[[Number], Number], end: float, terms: int) -> str:
    return declare(name, mp.chebyfit(function, [0, end], terms)[::-1])


def far_bessel(order: int) -> str:
    end = BESSEL_FAR_FROM**-2
    p = chebyshev(f"kBesselP{order}", lambda t: hankel_amplitude(order, t).real, end, 9)
    q = chebyshev(f"kBesselQ{order}", lambda t: hankel_amplitude(order, t).imag, end, 9)
    return f"{p}\n{q}"


def main() -> None:
    mp.mp.dps = 60
    (numerator, denominator), error = fit(exponential_integral_samples(), 10, 10)
    near_end = BESSEL_FAR_FROM**2
    print(
        "// Written by fit_real_coefficients.py. Coefficients rise from the constant term.",
        "#pragma once\n\n#include <array>\n\nnamespace groundsweep::kernels {\n",
        f"// z exp(z) E1(z) in powers of 1/z, for imaginary z. Error of the fit: {error:.0e}.",
        f"inline constexpr double kExponentialIntegralFitFrom = {INTEGRAL_FIT_FROM};",
        declare("kExponentialIntegralNumerator", numerator),
        declare("kExponentialIntegralDenominator", denominator),
        "\n// J0(x) and J1(x)/x in powers of x², and from kBesselFarFrom P and xQ"
        " in powers of 1/x².",
        f"inline constexpr double kBesselFarFrom = {BESSEL_FAR_FROM};",
        chebyshev("kBesselJ0", lambda t: mp.hyp0f1(1, -t / 4), near_end, 15),
        chebyshev("kBesselJ1OverX", lambda t: mp.hyp0f1(2, -t / 4) / 2, near_end, 14),
        far_bessel(0),
        far_bessel(1),
        "\n}  // namespace groundsweep::kernels",
        sep="\n",
    )


if __name__ == "__main__":
    main()
