// The atlas that the page holds, and its values in words.
/* exported about, axisNamed, outputNamed, bytesOf, evenly, cutOf, inWords, stepInWords, unitFor */

const about = JSON.parse(document.getElementById('about').textContent);

function bytesOf(id) {
  const text = atob(document.getElementById(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
  return bytes;
}

about.axes.forEach((axis, index) => {
  axis.numbers = new Float64Array(bytesOf(`axis-${index}`).buffer);
  axis.size = axis.numbers.length;
});
about.axes.reduceRight((stride, axis) => (axis.stride = stride) * axis.size, 1);

const axisNamed = (name) => about.axes.find((axis) => axis.name === name);
const outputNamed = (name) => about.outputs.find((output) => output.name === name);

// Each is decoded when it is first shown.
function valuesOf(output) {
  if (!output.values) {
    const bytes = bytesOf(`output-${about.outputs.indexOf(output)}`);
    const Numbers = about.number === 'f8' ? Float64Array : Float32Array;
    output.values = output.name === 'status' ? bytes : new Numbers(bytes.buffer);
  }
  return output.values;
}

// At most this many of the steps from 0 to size - 1.
function evenly(size, most) {
  const count = Math.min(size, Math.max(2, Math.floor(most)));
  return Array.from({length: count}, (_, i) => Math.round((i * (size - 1)) / (count - 1 || 1)));
}

// The plane of the atlas that a state shows. Its columns run along x, and its rows across.
function cutOf(state) {
  const x = axisNamed(state.x);
  const across = axisNamed(state.across);
  const output = outputNamed(state.output);
  const held = about.axes.filter((axis) => axis !== x && axis !== across);
  const origin = held.reduce((sum, axis) => sum + state.steps.get(axis.name) * axis.stride, 0);
  const rowStride = across ? across.stride : 0;
  const reader = (values) => (row, column) => values[origin + row * rowStride + column * x.stride];
  return {
    x,
    across,
    output,
    held,
    rows: across ? across.size : 1,
    value: reader(valuesOf(output)),
    status: reader(valuesOf(outputNamed('status'))),
  };
}

// The prefix that suits a number of this size. Engineers write 0.3 m, but 300 kHz.
function unitFor(variable, size) {
  const powers = Object.keys(variable.symbols).map(Number).sort((a, b) => a - b);
  const exponent = Math.log10(size * (size < 1 && variable.units === 'm' ? 10 : 1)) + 1e-9;
  const fitting = powers.filter((each) => each <= exponent);
  const power = !Number.isFinite(exponent) ? 0 : fitting.length > 0 ? fitting.pop() : powers[0];
  return {factor: 10 ** power, symbol: variable.symbols[power]};
}

function inWords(variable, value) {
  if (Number.isNaN(value)) return 'undefined';
  const {factor, symbol} = unitFor(variable, Math.abs(value));
  const digits = String(Number((value / factor).toPrecision(6))).replace('Infinity', '∞');
  return digits + (symbol === '' || symbol === '°' ? '' : ' ') + symbol;
}

const stepInWords = (axis, step) =>
    (axis.names ? axis.names[step] : inWords(axis, axis.numbers[step]));
