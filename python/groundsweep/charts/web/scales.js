// How values map to the directions of a chart. The rules are those of the printed charts.
/* global about, evenly, stepInWords, unitFor */
/* exported asText, outputScale, axisScale, stepScale */

// Plotly reads some tags and entities in its labels.
const asText = (text) => text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;');

function labelOf(variable, symbol) {
  if (symbol === '') return asText(variable.longName);
  const unit = symbol.includes('(') ? `, ${symbol}` : ` (${symbol === '°' ? 'degrees' : symbol})`;
  return asText(variable.longName + unit);
}

// `values` are those shown. The range is in logarithms if the scale is.
function outputScale(output, values, state) {
  const some = evenly(values.length, 4000)
                   .map((i) => values[i])
                   .filter(Number.isFinite)
                   .sort((a, b) => a - b);
  const share = (part) => some[Math.floor(part * (some.length - 1))];
  const inDecibels = output.units.startsWith('dB');
  const spansDecades = output.name === 'error' || (some[0] > 0 && share(1) > 300 * share(0.05));
  const log =
      state.scale ? state.scale === 'log' : spansDecades && !inDecibels && output.units !== 'deg';
  const place = (value) => (log ? Math.log10(value) : value);

  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (!Number.isFinite(place(value))) continue;
    low = Math.min(low, place(value));
    high = Math.max(high, place(value));
  }
  if (inDecibels && !log) {
    // A null may be hundreds of decibels deep, and so may shadow.
    const reach = Math.max(0.25 * (share(0.99) - share(0.01)), 10);
    const most = output.units === 'dBi' ? 60 : 160;
    [low, high] = [Math.max(low, share(0.01) - reach), Math.min(high, share(0.99) + reach)];
    [low, high] =
        output.isLoss ? [low, Math.min(high, low + most)] : [Math.max(low, high - most), high];
  }
  if (!(low <= high)) [low, high] = [0, 1];
  const margin = 0.04 * (high - low) || 0.1 * Math.abs(high) || 1;
  const own = new Map(Object.entries(about.start.limits)).get(output.name);
  const fits = own && own.map(place).every(Number.isFinite);
  return {
    log,
    place,
    range: fits ? own.map(place) : [low - margin, high + margin],
    title: asText(output.label)
  };
}

// For curves.
function axisScale(axis) {
  if (!axis.continuous)
    return {place: (step) => step, layout: stepScale(axis, evenly(axis.size, Infinity))};
  const [low, high] = [Math.abs(axis.numbers[0]), Math.abs(axis.numbers[axis.size - 1])];
  const {factor, symbol} = unitFor(
      axis, axis.log ? Math.max(3 * Math.sqrt(low * high), high / 20) : Math.max(low, high) / 1.1);
  const layout = {type: axis.log ? 'log' : 'linear', title: {text: labelOf(axis, symbol)}};
  if (axis.log && high > 300 * low) layout.dtick = 1;
  return {place: (step) => axis.numbers[step] / factor, layout};
}

// Round numbers within an axis's ends.
function roundValues(axis) {
  const [low, high] = [axis.numbers[0], axis.numbers[axis.size - 1]];
  const values = [];
  if (axis.log && high > 8 * low) {
    for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high) + 1e-9; ++power) {
      for (const digit of high > 300 * low ? [1] : [1, 2, 5]) values.push(digit * 10 ** power);
    }
  } else {
    const decade = 10 ** Math.floor(Math.log10((high - low) / 8));
    const step =
        [1, 2, 5, 10].map((digit) => digit * decade).find((each) => 8 * each >= high - low);
    for (let i = 0; i < 10; ++i) values.push((Math.floor(low / step) + i) * step);
  }
  return values.filter(
      (value) => value >= low - 1e-9 * Math.abs(low) && value <= high + 1e-9 * Math.abs(high));
}

// A scale on which these steps of the axis stand at 0, 1, 2 and so on.
function stepScale(axis, steps) {
  const layout = {type: 'linear', range: [-0.5, steps.length - 0.5], zeroline: false};
  if (!axis.continuous || steps.length <= 12) {
    const tickvals = evenly(steps.length, 24);
    const ticktext = tickvals.map((i) => asText(stepInWords(axis, steps[i])));
    return {...layout, tickvals, ticktext, title: {text: asText(axis.longName)}};
  }
  const numbers = steps.map((step) => axis.numbers[step]);
  const values = roundValues(axis);
  const tickvals = values.map((value) => {
    const after =
        Math.max(1, numbers.findIndex((number) => number >= value - 1e-9 * Math.abs(value)));
    return after - (numbers[after] - value) / (numbers[after] - numbers[after - 1]);
  });
  const ticktext = values.map((value) => stepInWords({...axis, numbers: [value]}, 0));
  return {...layout, tickvals, ticktext, title: {text: asText(axis.longName)}};
}
