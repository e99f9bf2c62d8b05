// The view as a file.
/* global Plotly, about, asText */
/* exported saveCsv, savePicture */

function save(address, cut, extension) {
  const download =
      `${about.stem}-${cut.output.name}.${extension}`.replace(/[^\p{L}\p{N}_.-]+/gu, '_');
  Object.assign(document.createElement('a'), {href: address, download}).click();
}

// As `groundsweep export` writes it, so that a spreadsheet takes no name for a formula.
function textCell(text) {
  const guarded = /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[,";\t\n\r]/.test(guarded) ? `"${guarded.replace(/"/g, '""')}"` : guarded;
}

function numberCell(value, digits) {
  const exact = digits && Number.isFinite(value) ? Number(value.toPrecision(digits)) : value;
  return String(exact).replace('Infinity', 'inf').replace('NaN', 'nan');
}

function stepCell(axis, step) {
  return axis.names ? textCell(axis.names[step]) : numberCell(axis.numbers[step]);
}

function saveCsv(cut, state) {
  const shown = cut.output.name === 'status' ? [] : [cut.output];
  const headings = [...about.axes, ...shown].map((variable) => textCell(variable.heading));
  const lines = [`${headings},status\n`];
  // Nine digits tell any two numbers of single precision apart.
  const digits = about.number === 'f4' ? 9 : 0;
  const steps = new Map(state.steps);
  for (let row = 0; row < cut.rows; ++row) {
    for (let column = 0; column < cut.x.size; ++column) {
      steps.set(state.x, column).set(state.across, row);
      const cells = about.axes.map((axis) => stepCell(axis, steps.get(axis.name)));
      if (shown.length > 0) cells.push(numberCell(cut.value(row, column), digits));
      lines.push(`${cells},${cut.status(row, column)}\n`);
    }
  }
  const address = URL.createObjectURL(new Blob(lines, {type: 'text/csv'}));
  save(address, cut, 'csv');
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}

// With the title and the caption, which on the page are not part of the chart.
async function savePicture(cut, view, caption) {
  const lines = caption.match(/\S.{0,150}(?=\s|$)|\S{1,150}/g).map(asText);
  const below = 70 + 16 * lines.length;
  const height = Math.max(640, 80 + 19 * view.traces.filter((t) => t.showlegend).length) + below;
  const layout = {
    ...view.layout,
    legend: {...view.layout.legend, orientation: 'v', y: 1},
    title: {text: asText(about.title), x: 0.01, xanchor: 'left'},
    margin: {...view.layout.margin, t: 56, b: below},
    annotations: [{
      text: lines.join('<br>'),
      font: {size: 11},
      align: 'left',
      showarrow: false,
      xref: 'paper',
      yref: 'paper',
      x: 0,
      y: 0,
      xanchor: 'left',
      yanchor: 'top',
      yshift: -58
    }],
  };
  const picture = {format: 'png', width: 1100, height, scale: 2};
  save(await Plotly.toImage({data: view.traces, layout}, picture), cut, 'png');
}
