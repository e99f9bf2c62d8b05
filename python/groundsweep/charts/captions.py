"""The words above and below a chart."""

from .atlas import Atlas, Axis
from .chart import Chart
from .slices import Slice
from .wording import NO_BREAK, capitalised, ground_constants, spoken, value_names


def subject(atlas: Atlas, chart: Chart) -> str:
    """What a chart shows, for one that has no title."""
    if chart.kind == "smith":
        impedance = spoken(chart.y.name.removesuffix("_re"))
        return f"{capitalised(impedance)} against {spoken(chart.x.name)}, on a Smith chart"
    if chart.kind == "map":
        shown, against = chart.z, f"{spoken(chart.x.name)} and {spoken(chart.y.name)}"
    else:
        shown, against = chart.y, spoken(chart.x.name)
    words = f"{capitalised(atlas.outputs[shown.name].long_name)} against {against}"
    return words + (", as a pattern" if chart.kind == "polar" else "")


def title(atlas: Atlas, chart: Chart) -> str:
    return chart.title or atlas.title or subject(atlas, chart)


def caption(data: Slice, remarks: list[str]) -> str:
    """The chart's note, each fixed input that matters, and what its marks mean."""
    atlas, chart = data.atlas, data.chart
    varied = (*chart.drawn_axes, *chart.family_axes, *chart.by_with)
    inputs = [(axis, data.picks[name][0]) for name, axis in atlas.axes.items()]
    inputs += [(axis, 0) for axis in atlas.fixed]
    outputs = {chart.x.name, chart.y.name, chart.z.name} & atlas.outputs.keys()
    idle = set.intersection(*(set(atlas.facts.idle.get(name, ())) for name in outputs))
    held = [setting_text(*each) for each in inputs if each[0].name not in (*varied, *idle)]
    sentences = [chart.note, f"Model {atlas.model}{': ' if held else ''}{', '.join(held)}."]
    shares = [f"{len(data.picks[a])} of {n} values of {spoken(a)}" for a, n in data.thinned.items()]
    if shares:
        sentences.append(f"Drawn from {' and '.join(shares)}.")
    return " ".join(sentence for sentence in sentences + remarks if sentence)


def setting_text(axis: Axis, pick: int) -> str:
    value, constants = value_names(axis, [pick])[0], ground_constants(axis, pick)
    text = f"{spoken(axis.name)} = {value}".replace(" ", NO_BREAK)
    return f"{text} ({constants.replace(' ', NO_BREAK)})" if constants else text
