// What each chart shows. A view is made from the study, its checkpoints in range and the x axis.

const PALETTE_SIZE = 8;
const ERRORS_IN_BAND = 2;

function convergenceView({ status, history }, points, frame, whole) {
  const estimates = points.map((point) => point.estimate);
  const possible = (value) => clamp(value, history.range?.low ?? -Infinity, history.range?.high ?? Infinity);
  const edge = (sign) => points.map((p) => (known(p.estimate) && known(p.uncertainty) ? possible(p.estimate + sign * ERRORS_IN_BAND * p.uncertainty) : null));
  const band = [edge(-1), edge(1)];
  const answer = status.recommendation;
  const start = whole ? status.start.mean : null;
  const marks = [answer.mean, answer.low, answer.high, start].filter(known);
  if (!estimates.some(known) && !marks.length) {
    const lines = [{ values: estimates, colour: 'accent' }];
    return { ...frame, y: { ...linearScale(0, 1), ticks: [] }, lines, caption: 'The solver has no estimate to show.', readout: () => 'No estimate' };
  }

  // The first bands are so wide that they would flatten everything else.
  const later = band.flatMap((values) => values.slice(Math.floor(values.length / 2)));
  const [low, high] = extent([...estimates, ...later, ...marks]);
  const logarithmic = low > 0 && high > 100 * low && history.goal === 'minimize';
  const better = history.goal === 'minimize' ? 'Lower' : 'Higher';
  const banded = band[0].some(known);
  return {
    ...frame,
    y: (logarithmic ? logScale : linearScale)(low, high),
    lines: [{ values: estimates, colour: 'accent' }],
    band,
    caption: `The recommendation's mean, by evaluations spent. ${better} is better.`,
    readout: (i) => withError(points[i]),
    legend: [
      estimates.some(known) && ['line', 'accent', 'running estimate'],
      banded && ['area', 'band', `± ${ERRORS_IN_BAND} standard errors`],
      known(start) && ['dashed', 'muted', 'the start, measured'],
      known(answer.mean) && ['dot', 'fresh', `fresh measurement, ${percent(answer.confidence)} interval`],
    ].filter(Boolean),
    overlay(ctx, at) {
      if (known(start)) stroke(ctx, 'muted', 1, [4, 4], [[at.left, at.y(start), at.right, at.y(start)]]);
      if (known(answer.mean)) drawInterval(ctx, at.x(status.evaluations), at.y, answer);
    },
  };
}

function withError({ estimate, uncertainty }) {
  const error = ERRORS_IN_BAND * uncertainty;
  return within(estimate, error) + (known(estimate) && error > 0 ? ` ± ${within(error, error)}` : '');
}

function stroke(ctx, name, lineWidth, dash, segments) {
  having(ctx, { strokeStyle: colour(name), lineWidth }).setLineDash(dash);
  ctx.beginPath();
  for (const [x0, y0, x1, y1] of segments) {
    ctx.moveTo(x0, y0);
    ctx.lineTo(x1, y1);
  }
  ctx.stroke();
}

function drawInterval(ctx, x, y, { mean, low, high }) {
  const [top, bottom] = [y(high ?? mean), y(low ?? mean)];
  stroke(ctx, 'fresh', 2, [], [[x, top, x, bottom], [x - 6, top, x + 6, top], [x - 6, bottom, x + 6, bottom]]);
  having(ctx, { fillStyle: colour('fresh') }).beginPath();
  ctx.arc(x, y(mean), 4, 0, 2 * Math.PI);
  ctx.fill();
}

/** The first `limit` numbers of a point, each with its label and its parameter. */
function elementsOf(parameters, limit) {
  const elements = [];
  for (const parameter of parameters) {
    for (let index = 0; index < parameter.size && elements.length < limit; index++) {
      elements.push({ parameter, index, label: parameter.name + indicesOf(parameter, index).map((at) => `[${at}]`).join('') });
    }
  }
  return elements;
}

/** An element's place in each of its parameter's dimensions. */
function indicesOf(parameter, index) {
  let stride = parameter.size;
  return (parameter.shape ?? (parameter.vector ? [parameter.size] : [])).map((length) => {
    stride /= length;
    return Math.floor(index / stride) % length;
  });
}

/** An element of a result's `params` as a point holds it: a choice's index, or null if it is absent. */
function elementIn(params, parameter, index) {
  if (!Object.hasOwn(params, parameter.name)) return null;
  const value = indicesOf(parameter, index).reduce((part, at) => part[at], params[parameter.name]);
  return parameter.choices ? parameter.choices.indexOf(value) : value;
}

function parameterText(parameter, value) {
  if (!known(value)) return 'not used';
  if (parameter.choices) return String(parameter.choices[value]);
  return parameter.integer ? count(value) : significant(value, 5);
}

const dimensionOf = (parameters) => parameters.reduce((sum, each) => sum + each.size, 0);
const lineColour = (i) => `series-${i % PALETTE_SIZE}`;

const withGaps = (position) => (value) => (known(value) ? position(value) : null);

function parametersView({ history }, points, frame) {
  if (!points.length) return null;
  const elements = elementsOf(history.parameters, points[0].recommendation.length);
  const columns = elements.map((_, i) => points.map((point) => point.recommendation[i]));
  const first = elements[0].parameter;
  const alike = elements.every(({ parameter }) => !parameter.choices && ['min', 'max', 'logScale'].every((key) => parameter[key] === first[key]));
  const lines = elements.map(({ parameter }, i) => ({
    values: alike ? columns[i] : columns[i].map(withGaps(positionIn(parameter, columns[i]))),
    colour: lineColour(i),
    stepped: parameter.integer,
  }));
  const [low, high] = extent(lines.flatMap((line) => line.values));
  const which = dimensionOf(history.parameters) > elements.length ? `The first ${elements.length}` : 'The recommendation';
  return {
    ...frame,
    y: alike ? (first.logScale ? logScale : linearScale)(low, high) : linearScale(low, high, { label: (share) => `${significant(100 * share, 6)}%` }),
    lines,
    caption: alike ? `${which}, by evaluations spent.` : `${which}, each within its own range.`,
    readout: (i, line) => `${elements[line].label} = ${parameterText(elements[line].parameter, columns[line][i])}`,
    legend: elements.length <= PALETTE_SIZE ? elements.map(({ label }, i) => ['line', lineColour(i), label]) : [],
  };
}

/** One positive figure on a log axis, or no view if the solver rarely has it. */
function figureView(frame, figures, caption, { stepped = false, unit = '' } = {}) {
  const values = figures.map((value) => (value > 0 ? value : null));
  if (values.filter(known).length <= values.length / 10) return null;
  return {
    ...frame,
    y: logScale(...extent(values), { ticks: 4, whole: stepped }),
    lines: [{ values, colour: 'accent', stepped }],
    caption,
    readout: (i) => significant(figures[i], 3) + unit,
  };
}

/** Evaluations per second, each over a stretch long enough to hide the steps of single batches. */
function throughputView(points) {
  const total = points.at(-1)?.seconds;
  const [unit, name] = total > 4 * 3600 ? [3600, 'h'] : total > 240 ? [60, 'min'] : [1, 's'];
  const stretch = total / 20;
  const values = points.map((point, i) => {
    const before = points.slice(0, i).findLast((other) => point.seconds - other.seconds >= stretch) ?? { evaluations: 0, seconds: 0 };
    return point.seconds > before.seconds ? (point.evaluations - before.evaluations) / (point.seconds - before.seconds) : null;
  });
  if (!values.some(known)) return null;
  return {
    xs: points.map((point) => point.seconds / unit),
    x: linearScale(0, total / unit, { ticks: 4, pad: 0, label: (time) => `${significant(time)} ${name}` }),
    place: (time) => duration(time * unit),
    y: linearScale(0, extent(values)[1], { ticks: 4 }),
    lines: [{ values, colour: 'accent' }],
    caption: 'Evaluations per second, over time.',
    readout: (i) => `${significant(values[i], 3)} per second`,
  };
}
