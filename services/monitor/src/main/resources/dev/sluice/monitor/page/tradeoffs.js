// The verdicts on constraints, and the front of several objectives with its intervals.

const VERDICT_TONES = { holds: 'good', unclear: 'warn', broken: 'bad' };
const FRONT_PLOT = { width: 420, height: 280, left: 64, right: 14, top: 10, bottom: 42 };
const MOST_FRONT_CHARACTERS = 200;

const verdictBadge = (verdict) => el(`span.badge.${VERDICT_TONES[verdict]}`, verdict);
const sameParams = (one, other) => JSON.stringify(one.params) === JSON.stringify(other.params);

/** The fresh samples of the front's points other than the recommendation. */
function frontSamples({ front = [], recommendation }) {
  return front.filter((point) => !sameParams(point, recommendation)).reduce((sum, point) => sum + point.samples + point.failed, 0);
}

function constraintRows({ recommendation, start }) {
  const cell = (point, i) => el('td', known(point.mean) ? verdictBadge(point.constraints[i].verdict) : '–');
  return (recommendation.constraints ?? []).map(({ constraint }, i) =>
    el('tr', having(el('th', constraint), { title: constraint, scope: 'row' }), cell(start, i), cell(recommendation, i)));
}

function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children.flat());
  return element;
}

function estimateText({ mean, low, high }) {
  const error = known(low) && known(high) ? (high - low) / 2 : NaN;
  return known(error) ? `${within(mean, error)} (${within(low, error)} to ${within(high, error)})` : significant(mean);
}

/** One objective against another. Each point is a cross of its two intervals. */
function frontPlot({ front, recommendation }, across, up) {
  const { width, height, left, right, top, bottom } = FRONT_PLOT;
  const scaleOf = ({ name }) => linearScale(...extent(front.flatMap(({ outputs }) => ['low', 'mean', 'high'].map((key) => outputs[name][key]))));
  const [xScale, yScale] = [scaleOf(across), scaleOf(up)];
  const x = (value) => left + xScale.at(value) * (width - left - right);
  const y = (value) => height - bottom - yScale.at(value) * (height - top - bottom);
  const line = (kind, x1, y1, x2, y2) => svg('line', { class: kind, x1, y1, x2, y2 });
  const text = (content, attributes) => svg('text', { 'text-anchor': 'middle', ...attributes }, content);
  const marks = front.map((point, i) => {
    const [a, b] = [point.outputs[across.name], point.outputs[up.name]];
    return svg(
      'g', { class: sameParams(point, recommendation) ? 'point balanced' : 'point' },
      svg('title', {}, `${i + 1}. ${across.name} ${estimateText(a)}, ${up.name} ${estimateText(b)}`),
      line('interval', x(a.low ?? a.mean), y(b.mean), x(a.high ?? a.mean), y(b.mean)),
      line('interval', x(a.mean), y(b.low ?? b.mean), x(a.mean), y(b.high ?? b.mean)),
      svg('circle', { cx: x(a.mean), cy: y(b.mean), r: 3.5 }),
      text(String(i + 1), { x: x(a.mean) + 10, y: y(b.mean) - 6 }),
    );
  });
  return svg(
    'svg', { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': `${up.name} against ${across.name}` },
    xScale.ticks.flatMap((tick) => [line('grid', x(tick), top, x(tick), height - bottom), text(xScale.label(tick), { x: x(tick), y: height - bottom + 15 })]),
    yScale.ticks.flatMap((tick) => [line('grid', left, y(tick), width - right, y(tick)), text(yScale.label(tick), { x: left - 6, y: y(tick) + 4, 'text-anchor': 'end' })]),
    text(`${across.goal} ${across.name}`, { x: (left + width - right) / 2, y: height - 6 }),
    text(`${up.goal} ${up.name}`, { transform: `translate(12 ${(top + height - bottom) / 2}) rotate(-90)` }),
    marks,
  );
}

function frontTable({ front, recommendation }, objectives) {
  const valueText = (value) => (Array.isArray(value) ? `[${value.map(valueText).join(', ')}]` : known(value) ? significant(value) : String(value));
  const rows = front.map((point, i) => {
    const params = Object.entries(point.params).map(([name, value]) => `${name} ${valueText(value)}`).join(', ');
    const unclear = point.constraints?.some(({ verdict }) => verdict === 'unclear');
    return el(
      'tr',
      having(el('th', String(i + 1), sameParams(point, recommendation) && el('span.badge.running', 'balanced'), unclear && verdictBadge('unclear')), { scope: 'row' }),
      objectives.map(({ name }) => el('td', estimateText(point.outputs[name]))),
      el('td.origin', params.length > MOST_FRONT_CHARACTERS ? `${params.slice(0, MOST_FRONT_CHARACTERS)}…` : params),
    );
  });
  return el('table', el('thead', el('tr', el('th', 'Point'), objectives.map(({ name }) => el('th', name)), el('th', 'Parameters'))), el('tbody', rows));
}

function showTradeOffs({ status, history: { objectives } }) {
  fill(byId('verdicts'), constraintRows(status));
  byId('constraints').hidden = !status.recommendation.constraints;
  byId('front').hidden = !objectives;
  if (!objectives) return;
  const measured = Boolean(status.front);
  const pairs = objectives.flatMap((across, i) => objectives.slice(i + 1).map((up) => [across, up]));
  const missing = status.state === 'finished' ? 'No feasible point was measured.' : 'It is measured on fresh seeds at the end.';
  byId('front-caption').textContent = measured ? `Means on fresh seeds, each with its own ${percent(status.recommendation.confidence)} interval.` : missing;
  fill(byId('front-plots'), measured && pairs.map((pair) => frontPlot(status, ...pair)));
  fill(byId('front-points'), measured && frontTable(status, objectives));
}
