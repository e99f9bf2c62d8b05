"""Tabulates the special functions with mpmath, over the ranges that the kernels state."""

import cmath
import math
import random

import mpmath as mp
from tables import write_table


def points(count, smallest, largest, angles):
    """Random in log |z| and arg z, with one in five on an edge of the sector."""
    for _ in range(count):
        size = math.exp(random.uniform(math.log(smallest), math.log(largest)))
        angle = random.choice(angles) if random.random() < 0.2 else random.uniform(*angles)
        z = cmath.rect(size, math.pi * angle)
        yield complex(float(f"{z.real:.5g}"), float(f"{z.imag:.5g}"))


def erfcx(z):
    return mp.exp(mp.mpc(z) ** 2) * mp.erfc(z)


def scaled_hankel(order, z):
    w = 1j * mp.mpc(z)
    return complex(2j / mp.pi * 1j**order * mp.besselk(order, w) * mp.exp(w))


def scaled_airy(derivative, z):
    return complex(mp.airyai(z, derivative) * mp.exp(2 * mp.mpc(z) * mp.sqrt(z) / 3))


def main():
    random.seed(1937)
    mp.mp.dps = 60
    plane = [*points(150, 0.3, 25, (-1, 1)), *points(50, 1e-9, 1e9, (0, 1))]
    write_table("faddeeva.csv", ({"z": z, "w": complex(erfcx(-1j * z))} for z in plane))
    right = [*points(200, 0.3, 40, (-0.5, 0.5)), *points(50, 1e-9, 1e9, (-0.5, 0.5))]
    write_table(
        "attenuation-function.csv",
        ({"z": z, "f": complex(1 - mp.sqrt(mp.pi) * z * erfcx(z))} for z in right),
    )
    write_table(
        "bessel-j.csv",
        (
            {"z": z, "j0": complex(mp.besselj(0, z)), "j1_over_z": complex(mp.besselj(1, z) / z)}
            for z in sorted(points(150, 0.01, 60, (-1, 1)), key=abs)
        ),
    )
    sector = [*points(200, 1.5, 30, (-1.25, 0.25)), *points(60, 1e-12, 1e12, (-1.25, 0.25))]
    write_table(
        "hankel.csv",
        ({"z": z, "h0": scaled_hankel(0, z), "h1": scaled_hankel(1, z)} for z in sector),
    )
    disc = [*points(450, 1.5, 30, (-1, 1)), *points(50, 1e-9, 1e20, (-0.99, 0.99))]
    write_table(
        "airy.csv", ({"z": z, "ai": scaled_airy(0, z), "slope": scaled_airy(1, z)} for z in disc)
    )


if __name__ == "__main__":
    main()
