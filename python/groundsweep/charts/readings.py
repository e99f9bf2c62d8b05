"""Readings against the curve that was fitted to them, over their residuals."""

from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.lines import Line2D

from .atlas import Floats
from .lines import draw_curve
from .panels import Drawing, Frame, Legend
from .style import COLOURS
from .wording import capitalised, engineering_unit, input_text, number, quantity, spoken, with_unit

_RING = {"marker": "o", "markersize": 9, "markerfacecolor": "none", "color": "#000000"}


def draw_readings(figure: Any, sheet: dict[str, Any]) -> tuple[str, Frame, Drawing]:
    upper, lower = figure.subplots(2, sharex=True, height_ratios=[3, 1])
    sets = sheet["sets"]
    tables = [np.array(each["points"], float) for each in sets]
    x, readings, _, residuals, status, outliers = np.concatenate(tables).T
    per_x = _set_up(lower, "x", sheet["x"], x)
    per_y = _set_up(upper, "y", sheet["y"], readings)
    residual = {"name": "residual", "units": sheet["residual_units"], "log": False}
    per_residual = _set_up(lower, "y", residual, residuals)

    for own, table, colour in zip(sets, tables, COLOURS, strict=False):
        places, flagged = table[:, 0] / per_x, table[:, 4] != 0
        dots = {"color": colour, "linestyle": "none", "markersize": 4}
        draw_curve(upper, places, table[:, 1] / per_y, flagged, False, dots, 0)
        draw_curve(lower, places, table[:, 3] / per_residual, flagged, False, dots, 0)
        if "curve" in own:
            xs, ys, flags = (np.array(own["curve"][key], float) for key in ("x", "y", "status"))
            is_angle = sheet["y"]["units"] == "deg"
            draw_curve(upper, xs / per_x, ys / per_y, flags != 0, is_angle, {"color": colour}, 0)
        else:
            upper.plot(places, table[:, 2] / per_y, "+", color=COLOURS[1])
    ringed = outliers != 0
    upper.plot(x[ringed] / per_x, readings[ringed] / per_y, linestyle="none", **_RING)
    lower.plot(x[ringed] / per_x, residuals[ringed] / per_residual, linestyle="none", **_RING)
    lower.axhline(0, color="0.3", linewidth=0.7)
    lower.margins(y=0.2)
    for axes in (upper, lower):
        axes.grid(which="major")
        axes.grid(which="minor", alpha=0.4)

    remarks = [f"Fitted, with 95% intervals: {', '.join(map(_found, sheet['found']))}."]
    remarks.append(f"The rms residual is {quantity(sheet['rms'], sheet['residual_units'], 3)}.")
    remarks.append(f"Dots: the readings. {'Line' if 'curve' in sets[0] else 'Crosses'}: the model.")
    remarks += ["Ringed: outliers, which are in the fit."] if ringed.any() else []
    remarks += ["Hollow or dashed: outside the method’s range of validity."] if status.any() else []
    names = [", ".join(input_text(**each) for each in own.get("name", ())) for own in sets]
    handles = [Line2D([], [], color=colour, marker="o") for colour in COLOURS[: len(sets)]]
    legends = [Legend("Readings", handles, names)] if len(sets) > 1 else []
    title = f"Readings of {sheet['y']['name']}, and the fitted model"
    return title, Frame(figure, [upper, lower], row_height=4.6), Drawing(remarks, legends)


def _set_up(axes: Any, way: str, scale: dict[str, Any], values: Floats) -> float:
    """Returns the size of the unit that it chose."""
    factor, symbol = engineering_unit(float(np.nanmedian(np.abs(values))), scale["units"])
    axis = getattr(axes, f"{way}axis")
    axis.set_label_text(with_unit(capitalised(spoken(scale["name"])), symbol))
    if scale["log"] and np.nanmax(values) > 8 * np.nanmin(values):
        getattr(axes, f"set_{way}scale")("log")
        steps = (1, 2, 5) if np.nanmax(values) < 1e3 * np.nanmin(values) else (1,)
        axis.set_major_locator(ticker.LogLocator(subs=steps))
        axis.set_major_formatter(lambda value, _: number(value))
        axis.set_minor_formatter(ticker.NullFormatter())
    return factor


def _found(found: dict[str, Any]) -> str:
    value, low, high = (
        quantity(float(found[key]), found["units"], 3) for key in ("value", "low", "high")
    )
    return f"{spoken(found['name'])} = {value} ({low} to {high})"
