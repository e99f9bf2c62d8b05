"""Numbers, units and names as a reader expects to see them."""

import math
import textwrap
from collections.abc import Iterable

from .atlas import Axis

_PREFIXES = {
    "Hz": {0: "", 3: "k", 6: "M", 9: "G"},
    "m": {-3: "m", 0: "", 3: "k"},
    "S/m": {-6: "µ", -3: "m", 0: ""},
    "V/m": {-6: "µ", -3: "m", 0: ""},
    "V": {-6: "µ", -3: "m", 0: ""},
    "A": {-3: "m", 0: ""},
    "s": {-9: "n", -6: "µ", -3: "m", 0: ""},
    "W": {-3: "m", 0: "", 3: "k"},
}
_SYMBOLS = {
    "1": "",
    "wl": "λ",
    "ohm": "Ω",
    "ohm·m": "Ω·m",
    "deg": "°",
    "m^2": "m²",
    "m^3": "m³",
    "m^4": "m⁴",
}
_CONDITIONS = {"temperature": "{} °C", "salinity": "{} g/kg", "moisture": "moisture {}"}
_WORDS = {
    "tx": "transmitting",
    "rx": "receiving",
    "swr": "SWR",
    "erp": "ERP",
    "eirp": "EIRP",
    "emrp": "EMRP",
    "1km": "1 km",
}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
NO_BREAK = "\N{NO-BREAK SPACE}"


def engineering_unit(size: float, units: str) -> tuple[float, str]:
    """The unit that suits a number of this size, as its factor and its symbol."""
    prefixes = _PREFIXES.get(units)
    if not prefixes or not 0 < size < math.inf:
        return 1.0, _SYMBOLS.get(units, units)
    # Engineers write 0.3 m, not 300 mm, but 300 kHz, not 0.3 MHz.
    exponent = math.log10(size * (10 if size < 1 and units == "m" else 1)) + 1e-9
    fitting = max((e for e in prefixes if e <= exponent), default=min(prefixes))
    return 10.0**fitting, prefixes[fitting] + units


def power_form(value: float, digits: int = 4) -> str:
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    mantissa = mantissa.rstrip("0").rstrip(".").replace("-", "−")
    power = "10" + str(int(exponent)).translate(_SUPERSCRIPTS)
    return power if mantissa == "1" else f"{mantissa}×{power}"


def number(value: float, digits: int = 4) -> str:
    """Rounded to `digits`, unless it is a short decimal anyway."""
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if math.isclose(float(f"{value:.6g}"), value, rel_tol=1e-12):
        digits = max(digits, 6)
    rounded = float(f"{value:.{digits}g}")
    if rounded != 0 and not 1e-4 <= abs(rounded) < 1e6:
        return power_form(value, digits)
    return f"{rounded + 0:.15g}".replace("-", "−")


def quantity(value: float, units: str, digits: int = 4) -> str:
    factor, symbol = engineering_unit(abs(value), units)
    return number(value / factor, digits) + ("" if symbol in ("", "°") else " ") + symbol


def value_names(axis: Axis, picks: Iterable[int]) -> list[str]:
    """Some values of an axis, with enough digits to tell them apart."""
    if axis.names:
        return [axis.names[pick] for pick in picks]
    values = [axis.numbers[pick] for pick in picks]
    for digits in (4, 7, 10, 15):
        names = [quantity(value, axis.units, digits) for value in values]
        if len(set(names)) == len(set(values)):
            break
    return names


def ground_constants(axis: Axis, pick: int) -> str:
    """Such as "ε = 70, σ = 5 S/m", or a material's conditions. Empty for any other axis."""
    known = axis.ground_constants.items()
    constants = {key: values[pick] for key, values in known if not math.isnan(values[pick])}
    if constants.pop("layers", 0):
        return "layered"
    if "conductivity" not in constants:
        constants.pop("loss_tangent", None)
        return ", ".join(_CONDITIONS[key].format(number(value)) for key, value in constants.items())
    if math.isinf(constants["conductivity"]):
        return "σ = ∞"
    loss = f"σ = {quantity(constants['conductivity'], 'S/m')}"
    if constants.get("loss_tangent"):
        loss = f"tan δ = {number(constants['loss_tangent'])}"
    return f"ε = {number(constants['permittivity'])}, {loss}"


def spoken(name: str) -> str:
    """An input's name as words."""
    return " ".join(_WORDS.get(word, word) for word in name.split("_"))


def input_text(name: str, units: str, value: float | str) -> str:
    """An input that has no units is a name."""
    shown = quantity(float(value), units) if units else shortened(str(value), 80)
    return f"{spoken(name)} = {shown}"


def with_unit(label: str, symbol: str) -> str:
    if "(" in symbol:
        return f"{label}, {symbol}"
    return f"{label} ({'degrees' if symbol == '°' else symbol})" if symbol else label


def unit_symbols(units: str) -> dict[int, str]:
    """The symbol for each power of ten that the unit is written with."""
    prefixes = _PREFIXES.get(units, {0: ""})
    return {power: prefix + _SYMBOLS.get(units, units) for power, prefix in prefixes.items()}


def wrapped(text: str, width: int) -> str:
    """On several lines, so that none of it is lost. A path breaks after its commas."""
    lines = (
        textwrap.wrap(" ".join(text.split()).replace(",", ",\0 "), width)
        if len(text) > width
        else [text]
    )
    return "\n".join(lines).replace("\0 ", "").replace("\0", "")


def capitalised(text: str) -> str:
    """Leaves alone a leading symbol, such as "a1" or "ψ"."""
    first = text.split(" ")[0].rstrip(",")
    if first == "rms":
        return "RMS" + text[3:]
    return text[0].upper() + text[1:] if len(first) > 2 and first[0].isascii() else text


def shortened(text: str, most: int = 40) -> str:
    """On one line, and short enough to leave room for the chart."""
    text = " ".join(text.split())
    return text if len(text) <= most else text[: most - 1] + "…"
