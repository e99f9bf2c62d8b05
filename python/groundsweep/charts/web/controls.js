// The lists and the sliders.
/* global about, settled, stepInWords, viewsFor */
/* exported Controls */

class Controls {
  // onChange(state) is called with each new choice.
  constructor(onChange) {
    for (const key of ['output', 'view', 'x', 'across', 'scale']) {
      const list = document.getElementById(key);
      list.addEventListener('change', () => onChange(this.choosing(key, list.value)));
    }
    this.sliders = about.axes.filter((axis) => axis.size > 1).map((axis) => {
      const label = document.createElement('label');
      const words = document.createElement('output');
      const input = Object.assign(
          document.createElement('input'),
          {type: 'range', min: 0, max: axis.size - 1, id: `at-${axis.name}`});
      input.addEventListener(
          'input', () => onChange({
                     ...this.state,
                     steps: new Map(this.state.steps).set(axis.name, Number(input.value))
                   }));
      label.htmlFor = input.id;
      label.append(`${axis.words}: `, words, input);
      document.getElementById('sliders').append(label);
      return {axis, label, words, input};
    });
  }

  choosing(key, value) {
    const next = {...this.state, [key]: value};
    if (key === 'x' && value === next.across) next.across = this.state.x;
    if (key === 'output') next.scale = '';
    return settled(next);
  }

  show(state) {
    this.state = state;
    const named = (variables) => variables.map((variable) => [variable.name, variable.words]);
    const others = named(about.axes.filter((axis) => axis.name !== state.x));
    this.fill(
        'output',
        about.outputs.map((output) => [output.name, `${output.name}: ${output.longName}`]));
    this.fill('view', viewsFor(state).map((view) => [view, view[0].toUpperCase() + view.slice(1)]));
    this.fill('x', named(about.axes));
    this.fill('across', state.view === 'map' ? others : [['', 'One curve'], ...others]);
    this.fill('scale', [['', 'Automatic'], ['linear', 'Linear'], ['log', 'Logarithmic']]);
    document.getElementById('across-name').textContent =
        state.view === 'map' ? 'Upwards' : 'A curve for each';
    for (const {axis, label, words, input} of this.sliders) {
      label.hidden = axis.name === state.x || axis.name === state.across;
      input.value = state.steps.get(axis.name);
      words.textContent = stepInWords(axis, state.steps.get(axis.name));
      input.setAttribute('aria-valuetext', words.textContent);
    }
  }

  // A list is made again only if it has changed, so that the keyboard keeps its place in it.
  fill(key, options) {
    const list = document.getElementById(key);
    if (String([...list.options].map((option) => option.value)) !==
        String(options.map(([value]) => value))) {
      list.replaceChildren(...options.map(([value, words]) => new Option(words, value)));
    }
    list.value = this.state[key];
  }
}
