// Starts the page, and draws it again after each choice.
/* global Controls, Plotly, about, addressOf, bytesOf, cutOf, inWords, saveCsv, savePicture */
/* global stateAt, stepInWords, viewOf */

const HINT = 'Point at the chart, or focus it and press the arrow keys, to read a value.';
const element = (id) => document.getElementById(id);

async function loadLibrary() {
  const unpacked =
      new Blob([bytesOf('library')]).stream().pipeThrough(new DecompressionStream('gzip'));
  const textContent = await new Response(unpacked).text();
  document.head.append(Object.assign(document.createElement('script'), {textContent}));
}

function captionOf(cut, state, remarks) {
  const settingOf = (axis) => {
    const value = stepInWords(axis, state.steps.get(axis.name));
    return {name: axis.name, text: `${axis.words.toLowerCase()} = ${value}`};
  };
  const settings = [...cut.held.map(settingOf), ...about.fixed];
  const inputs = settings.filter(({name}) => !cut.output.idle.includes(name)).map(({text}) => text);
  const model = `Model ${about.model}${inputs.length > 0 ? ': ' : ''}${inputs.join(', ')}.`;
  return [model, ...remarks].join(' ');
}

class Explorer {
  constructor() {
    this.chart = element('chart');
    this.controls = new Controls((state) => this.choose(state));
    this.draws = 0;
    this.chart.addEventListener('keydown', (event) => this.step(event));
    element('save-csv').addEventListener('click', () => saveCsv(this.cut, this.state));
    element('save-picture').addEventListener('click', () => {
      // Plotly keeps the reader's zoom in the layout that it was given.
      savePicture(
          this.cut, {traces: this.view.traces, layout: this.chart.layout},
          element('caption').textContent);
    });
    element('copy-address').addEventListener('click', () => this.copyAddress());
    window.addEventListener('hashchange', () => this.choose(stateAt(location.hash)));
    this.narrow = window.matchMedia('(max-width: 760px)');
    this.narrow.addEventListener('change', () => this.choose(this.state));
  }

  // Choices that come while it draws are drawn once, as the last of them.
  async choose(state) {
    this.state = state;
    this.controls.show(state);
    if (this.drawing) return;
    this.drawing = true;
    try {
      for (let drawn = null; drawn !== this.state;) await this.draw((drawn = this.state));
    } finally {
      this.drawing = false;
    }
  }

  async draw(state) {
    const cut = (this.cut = cutOf(state));
    const view = (this.view = viewOf(cut, state, this.narrow.matches));
    element('caption').textContent = captionOf(cut, state, view.remarks);
    const {row, column} = this.cursor || {};
    this.read(view.rows.includes(row) && view.columns.includes(column) ? this.cursor : null);
    await Plotly.react(
        this.chart, view.traces, view.layout, {displayModeBar: false, responsive: true});
    if (this.draws === 0) {
      this.chart.on('plotly_hover', ({points}) => this.read(this.view.pointOf(points[0])));
    }
    // Browsers limit how often the address may change.
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => history.replaceState(null, '', addressOf(state)), 100);
    document.body.dataset.draws = ++this.draws;
  }

  read(cursor) {
    this.cursor = cursor;
    if (!cursor) {
      element('readout').textContent = HINT;
      return;
    }
    const {x, across, output, value, status} = this.cut;
    const {row, column} = cursor;
    const place =
        [[x, column], [across, row]]
            .filter(([axis]) => axis)
            .map(([axis, step]) => `${axis.words.toLowerCase()} ${stepInWords(axis, step)}`);
    const doubt = status(row, column) === 1 ? ', outside the range of validity' : '';
    const words = inWords(output, value(row, column));
    element('readout').textContent = `${output.longName}: ${words} at ${place.join(', ')}${doubt}.`;
  }

  step(event) {
    const {rows, columns} = this.view;
    const stride = event.shiftKey ? 10 : 1;
    const moves = {
      ArrowLeft: [0, -stride],
      ArrowRight: [0, stride],
      ArrowUp: [stride, 0],
      ArrowDown: [-stride, 0],
      Home: [0, -Infinity],
      End: [0, Infinity]
    };
    if (!moves[event.key] || event.altKey) return;
    event.preventDefault();
    const moved = (steps, from, by) =>
        steps[Math.max(0, Math.min(steps.length - 1, steps.indexOf(from) + by))];
    const [up, along] = moves[event.key];
    const from = this.cursor || {row: rows[0], column: -1};
    this.read({row: moved(rows, from.row, up), column: moved(columns, from.column, along)});
    this.markCursor();
  }

  markCursor() {
    const place = this.view.placeOf(this.cursor.row, this.cursor.column);
    if (!place) return;
    // An annotation's place on a log scale is its logarithm.
    const on = (axis, value) => (this.view.layout[axis].type === 'log' ? Math.log10(value) : value);
    const mark = {
      x: on('xaxis', place.x),
      y: on('yaxis', place.y),
      text: '◯',
      showarrow: false,
      font: {size: 18, color: '#d00000'}
    };
    Plotly.relayout(this.chart, {annotations: Number.isFinite(mark.y) ? [mark] : []});
  }

  async copyAddress() {
    history.replaceState(null, '', addressOf(this.state));
    try {
      await navigator.clipboard.writeText(location.href);
      element('readout').textContent =
          'The address is copied. Its part from # on opens this view in any copy of the page.';
    } catch (error) {
      element('readout').textContent = `The address of this view is ${location.href}`;
    }
  }
}

element('title').textContent = about.title;
element('notice').textContent = about.notice;
loadLibrary().then(() => new Explorer().choose(stateAt(location.hash))).catch((error) => {
  element('notice').textContent = `This browser cannot draw the page: ${error.message}`;
});
