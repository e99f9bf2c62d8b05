// A cut of the atlas as Plotly's traces and layout. Each view lists the rows and the columns that
// it draws, and says where a point is.
/* global asText, axisScale, evenly, outputScale, stepInWords, stepScale */
/* exported viewOf */

const COLOURS = ['#0072B2', '#D55E00', '#009E73', '#CC79A7', '#E69F00', '#56B4E9', '#000000'];
// More would be slow to draw, and finer than a screen.
const MOST_CURVES = 40;
const MOST_CURVE_POINTS = 16000;
const MOST_MAP_SIDE = 300;
const MOST_NAMES_BESIDE = 25;
const OUTSIDE = 'outside the method’s range of validity.';

function colourOf(index, count) {
  if (count <= COLOURS.length) return COLOURS[index];
  // Neighbours differ in lightness too.
  return `hsl(${Math.round(270 - (270 * index) / (count - 1))}, 75%, ${
      index % 2 === 0 ? 30 : 46}%)`;
}

const frame = () =>
    ({automargin: true, showline: true, mirror: true, ticks: 'outside', exponentformat: 'power'});

function baseLayout(narrow) {
  return {
    margin: {l: 56, r: 12, t: 12, b: 48},
    font: {size: narrow ? 11 : 13},
    hovermode: 'closest',
    hoverdistance: -1,
    dragmode: narrow ? false : 'zoom',
  };
}

// The part with status 0 as a solid line, and the rest dashed.
function linesOf(cut, row, columns, values, style) {
  const flagged = columns.map((column) => cut.status(row, column) !== 0);
  const good = values.map((value, i) => (flagged[i] ? null : value));
  const lines = [{values: good, line: style}];
  if (flagged.some((flag, i) => flag && values[i] !== null)) {
    const doubtful =
        values.map((value, i) => (flagged[i] || flagged[i - 1] || flagged[i + 1] ? value : null));
    lines.push({values: doubtful, line: {...style, dash: 'dash'}, isFlagged: true});
  }
  return lines;
}

function curvesOf(cut, state, narrow) {
  const polar = state.view === 'polar';
  const rows = evenly(cut.rows, MOST_CURVES);
  const columns = evenly(cut.x.size, Math.min(MOST_CURVE_POINTS / rows.length, 4000));
  const curves = rows.map((row) => columns.map((column) => cut.value(row, column)));
  const y = outputScale(cut.output, curves.flat(), state);
  const x = axisScale(cut.x);
  const xs = columns.map(x.place);
  const wholeSky = polar && cut.x.name === 'elevation';
  if (polar && cut.output.units.startsWith('dB')) {
    const top = 5 * Math.ceil(y.range[1] / 5);
    y.range = [top - 30, top];
  }
  const least = y.log ? 10 ** y.range[0] : y.range[0];
  const drawn = (value) => (polar && value < least ? least : Number.isFinite(value) ? value : null);

  const traces = [];
  rows.forEach((row, index) => {
    const style = {color: colourOf(index, rows.length), width: 1.6};
    const name = cut.across ? asText(stepInWords(cut.across, row)) : '';
    for (const {values, line, isFlagged} of linesOf(
             cut, row, columns, curves[index].map(drawn), style)) {
      const mode = !cut.x.continuous ? 'markers' : columns.length <= 12 ? 'lines+markers' : 'lines';
      const marker = {color: style.color, symbol: isFlagged ? 'circle-open' : 'circle'};
      const trace = {
        name,
        mode,
        line,
        marker,
        hoverinfo: 'none',
        legendgroup: String(row),
        meta: {row, isFlagged}
      };
      const isFirst = !isFlagged && Boolean(cut.across);
      if (!polar) traces.push({...trace, type: 'scatter', x: xs, y: values, showlegend: isFirst});
      for (const side of !polar ? [] : wholeSky ? [xs, xs.map((angle) => 180 - angle)] : [xs]) {
        traces.push({
          ...trace,
          type: 'scatterpolar',
          theta: side,
          r: values,
          showlegend: isFirst && side === xs
        });
      }
    }
  });

  const layout = baseLayout(narrow);
  const outputAxis = {type: y.log ? 'log' : 'linear', range: y.range, exponentformat: 'power'};
  const title = {text: cut.across && !narrow ? asText(cut.across.words) : ''};
  const below = {orientation: 'h', y: narrow ? -0.25 : -0.15, yanchor: 'top'};
  layout.legend = {
    title,
    tracegroupgap: 0,
    font: {size: 11},
    ...(narrow || rows.length > MOST_NAMES_BESIDE ? below : {})
  };
  const remarks = traces.some((trace) => trace.meta.isFlagged) ?
      [`${cut.x.continuous ? 'Dashed' : 'Hollow'}: ${OUTSIDE}`] :
      [];
  if (polar) {
    const tickvals = evenly(wholeSky ? 7 : 12, 12).map((i) => 30 * i);
    const ticktext = tickvals.map((angle) => `${wholeSky ? Math.min(angle, 180 - angle) : angle}°`);
    layout.polar = {
      sector: [0, wholeSky ? 180 : 360],
      radialaxis: outputAxis,
      angularaxis: {tickvals, ticktext}
    };
    layout.margin = {l: 36, r: 36, t: 28, b: 36};
    remarks.unshift(`Radius: ${cut.output.label}. Angle: ${cut.x.label}.`);
  } else {
    layout.xaxis = {...frame(), ...x.layout};
    layout.yaxis = {...frame(), ...outputAxis, title: {text: y.title}, zeroline: false};
  }
  return {
    traces,
    layout,
    remarks,
    rows,
    columns,
    pointOf: (point) => ({row: point.data.meta.row, column: columns[point.pointNumber]}),
    placeOf: (row, column) => (polar ? null : {x: x.place(column), y: cut.value(row, column)}),
  };
}

function mapOf(cut, state, narrow) {
  const rows = evenly(cut.rows, MOST_MAP_SIDE);
  const columns = evenly(cut.x.size, MOST_MAP_SIDE);
  const values = rows.map((row) => columns.map((column) => cut.value(row, column)));
  const z = outputScale(cut.output, values.flat(), state);
  const [low, high] = z.range;
  const shade = (value) =>
      (Number.isNaN(value) ?
           null :
           Math.max(low, Math.min(high, z.place(z.log ? Math.max(value, 0) : value))));
  const isFlagged = (row, column) =>
      cut.status(row, column) !== 0 && !Number.isNaN(cut.value(row, column));

  // Stripes need cells that are too small to tell apart, and larger ones are only made pale.
  const fine = Math.min(rows.length, columns.length) >= 60;
  const stripe = (i, j) =>
      (Math.floor((60 * i) / rows.length + (60 * j) / columns.length) % 2 === 0 ? 1 : 0.4);
  const flags = rows.map(
      (row, i) => columns.map(
          (column, j) =>
              (!isFlagged(row, column) ? 0 :
                   fine                ? stripe(i, j) :
                                         1)));
  const cells = {type: 'heatmap', zsmooth: rows.length * columns.length > 4000 ? 'fast' : false};
  const colorbar = {title: {text: z.title, side: 'right'}, thickness: narrow ? 10 : 18};
  if (z.log) {
    colorbar.tickvals =
        evenly(Math.floor(high) - Math.ceil(low) + 1, 12).map((i) => Math.ceil(low) + i);
    if (colorbar.tickvals.length < 2) colorbar.tickvals = [low, high];
    colorbar.ticktext =
        colorbar.tickvals.map((power) => String(Number((10 ** power).toPrecision(3))));
  }
  const shades = values.map((row) => row.map(shade));
  const traces = [{
    ...cells,
    z: shades,
    zmin: low,
    zmax: high,
    colorscale: 'Viridis',
    colorbar,
    hoverinfo: 'none',
    hoverongaps: true
  }];
  const remarks = [];
  if (cut.output.name !== 'status' && flags.some((row) => row.some(Boolean))) {
    const colorscale = [[0, 'rgba(255,255,255,0)'], [1, 'rgba(255,255,255,0.6)']];
    traces.push(
        {...cells, z: flags, zmin: 0, zmax: 1, colorscale, showscale: false, hoverinfo: 'skip'});
    remarks.push(`${fine ? 'Striped' : 'Pale'}: ${OUTSIDE}`);
  }
  if (shades.some((row) => row.includes(null))) remarks.push('Grey: undefined.');

  const layout = {...baseLayout(narrow), plot_bgcolor: '#d9d9d9'};
  layout.xaxis = {...frame(), showgrid: false, ...stepScale(cut.x, columns)};
  layout.yaxis = {...frame(), showgrid: false, ...stepScale(cut.across, rows)};
  return {
    traces,
    layout,
    remarks,
    rows,
    columns,
    pointOf: (point) => ({row: rows[point.pointNumber[0]], column: columns[point.pointNumber[1]]}),
    placeOf: (row, column) => ({x: columns.indexOf(column), y: rows.indexOf(row)}),
  };
}

function viewOf(cut, state, narrow) {
  const view = (state.view === 'map' ? mapOf : curvesOf)(cut, state, narrow);
  for (const [axis, drawn] of [[cut.x, view.columns], [cut.across, view.rows]]) {
    if (axis && drawn.length < axis.size)
      view.remarks.push(
          `${axis.words}: ${drawn.length} of ${axis.size} values are drawn, and the CSV has all.`);
  }
  // A zoom outlasts the moves of a slider.
  view.layout.uirevision = [state.view, state.output, state.x, state.across, state.scale].join();
  return view;
}
