"""Tabulates the materials over their whole ranges, for named materials and for soils by texture.

A cell is empty where the material does not take that input, and the permittivity is NaN where the
formula has no value.
"""

import random
from math import exp, log, nan

import materials
from tables import write_table

# Clay and sand often have no value, and the last has parts under 1%.
TEXTURES = [(40, 20, 40), (20, 60, 20), (90, 5, 5), (5, 10, 85), (0.5, 30, 69.5), (35, 0, 65)]


def spread(low, high):
    return exp(random.uniform(log(low), log(high)))


def water_row(name):
    frequency, temperature = spread(1e3, 1e12), random.uniform(-4, 40)
    row = {"material": name, "frequency": frequency, "temperature": temperature}
    if name == "pure-water":
        return row, materials.pure_water(frequency, temperature)
    row["salinity"] = random.uniform(0, 40)
    return row, materials.sea_water(frequency, temperature, row["salinity"])


def ice_row(name):
    row = {"material": name, "frequency": spread(1e3, 1e12), "temperature": random.uniform(-60, 0)}
    return row, materials.dry_ice(row["frequency"], row["temperature"])


def soil_row(kind):
    named = kind in materials.SOILS
    row = {"material": kind} if named else dict(zip(("sand", "clay", "silt"), kind, strict=True))
    row |= {
        "frequency": spread(1e5, 1e12),
        "temperature": random.uniform(-4, 40),
        "moisture": spread(0.01, 1),
    }
    soil = materials.SOILS[kind] if named else materials.Soil(*kind)
    try:
        row["flagged"] = row["moisture"] > materials.pore_space(soil)
        return row, materials.soil(row["frequency"], row["temperature"], soil, row["moisture"])
    except ValueError:
        return row, complex(nan, nan)


def power_law_row(name):
    law = materials.POWER_LAWS[name]
    frequency = spread(law.lowest * 1e9, law.highest * 1e9)
    return {"material": name, "frequency": frequency}, materials.power_law(name, frequency)


def main():
    random.seed(527)
    kinds = [(water_row, "sea-water", 24), (water_row, "pure-water", 12), (ice_row, "ice", 12)]
    kinds += [(soil_row, kind, 12) for kind in (*materials.SOILS, *TEXTURES)]
    kinds += [(power_law_row, name, 3) for name in materials.POWER_LAWS]
    names = ("material", "sand", "clay", "silt", "frequency", "temperature", "salinity", "moisture")
    rows = (make_row(kind) for make_row, kind, count in kinds for _ in range(count))
    empty = dict.fromkeys(names, "") | {"flagged": False}
    write_table("materials.csv", [empty | row | {"expected": value} for row, value in rows])


if __name__ == "__main__":
    main()
