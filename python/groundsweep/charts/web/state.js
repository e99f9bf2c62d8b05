// What the reader has chosen, which the page's address holds too.
/* global about, axisNamed, outputNamed */
/* exported addressOf, stateAt, viewsFor, settled */

const CHOICES = ['output', 'view', 'x', 'across', 'scale'];

function viewsFor(state) {
  const views = ['curves'];
  if (about.axes.length > 1) views.push('map');
  if (axisNamed(state.x).units === 'deg') views.push('polar');
  return views;
}

// The same, with whatever does not fit the atlas or the other choices put right.
function settled(state) {
  const next = {...state};
  if (!outputNamed(next.output)) next.output = about.start.output;
  if (!axisNamed(next.x)) next.x = about.start.x;
  if (!viewsFor(next).includes(next.view)) next.view = 'curves';
  if (!axisNamed(next.across) || next.across === next.x) next.across = '';
  if (next.view === 'map' && !next.across) {
    const others = about.axes.filter((axis) => axis.name !== next.x);
    next.across = others.reduce((best, axis) => (axis.size > best.size ? axis : best)).name;
  }
  if (!['linear', 'log'].includes(next.scale)) next.scale = '';
  return next;
}

// It names values and not steps, so that it serves a page that was thinned in another way.
function addressOf(state) {
  const parts = new URLSearchParams(CHOICES.map((key) => [key, state[key]]));
  for (const axis of about.axes) {
    const step = state.steps.get(axis.name);
    parts.set(`at.${axis.name}`, axis.names ? axis.names[step] : axis.numbers[step]);
  }
  return `#${parts}`;
}

// -1 if there is none.
function stepNearest(axis, text) {
  if (axis.names) return axis.names.indexOf(text);
  const wanted = Number(text);
  const gap = (step) => (axis.numbers[step] === wanted ? 0 : Math.abs(axis.numbers[step] - wanted));
  let best = 0;
  for (let step = 1; step < axis.size; ++step) best = gap(step) < gap(best) ? step : best;
  return Number.isNaN(wanted) ? -1 : best;
}

function stateAt(address) {
  const parts = new URLSearchParams(address.slice(1));
  const state = {steps: new Map(Object.entries(about.start.steps))};
  for (const key of CHOICES) state[key] = parts.has(key) ? parts.get(key) : about.start[key];
  for (const axis of about.axes) {
    const text = parts.get(`at.${axis.name}`);
    const step = text === null ? -1 : stepNearest(axis, text);
    if (step >= 0) state.steps.set(axis.name, step);
  }
  return settled(state);
}
