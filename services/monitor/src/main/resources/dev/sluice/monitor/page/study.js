// One study's page, the same for the live view and the report.

const MOST_TABLE_ROWS = 200;
const RANGES = { linear: 'Linear', log: 'Log', late: 'Second half' };

function stateBadge({ state, progress }, live) {
  const running = progress.measuring ? 'measuring' : 'running';
  const label = state !== 'running' ? state : live ? running : 'unfinished';
  return el(`span.badge.${label}`, label);
}

function messages({ status, live }) {
  const { error, notes, progress } = status;
  const note = (tone, title, text) => text && el(`.message.${tone}`, el('b', title), el('span', text));
  return [
    note('bad', 'Error', error),
    live && note('warn', progress.stall ? 'Held up' : 'Notice', progress.notice),
    !error?.includes(progress.lastError) && note('warn', 'Last failure', progress.lastError),
    ...notes.map((text) => note('', 'Note', text)),
  ];
}

function recommendationRows({ status, history }) {
  const elements = elementsOf(history.parameters, MOST_TABLE_ROWS);
  const rows = elements.map(({ parameter, index, label }, i) => {
    const [value, start] = [status.recommendation, status.start].map(({ params }) => elementIn(params, parameter, index));
    const bounded = [parameter.min, parameter.max, value, start].every(known) && !parameter.choices;
    const mark = (kind, at) => styled(el(`i.${kind}`), { left: `${100 * positionIn(parameter, [])(at)}%`, color: `var(--${lineColour(i)})` });
    const origin = known(start) ? `from ${parameterText(parameter, start)}` : 'not used at the start';
    const place = bounded
      ? having(el('.track', mark('ring', start), mark('dot', value)), { title: `${origin}, between ${parameter.min} and ${parameter.max}` })
      : el('span.origin', origin);
    return el('tr', having(el('th', label), { title: label, scope: 'row' }), having(el('td.number', parameterText(parameter, value)), { title: parameter.choices || !known(value) ? parameterText(parameter, value) : value }), el('td.place', place));
  });
  const more = dimensionOf(history.parameters) - elements.length;
  return [...rows, more && el('tr', having(el('td.origin', `${count(more)} more are in the result.`), { colSpan: 3 }))];
}

function outputRows({ status, history }) {
  const cells = ({ mean, low, high, samples }) => {
    const error = known(low) && known(high) ? (high - low) / 2 : NaN;
    const interval = known(error) ? `${within(low, error)} to ${within(high, error)}` : '–';
    return [having(el('td.number', within(mean, error)), { title: counted(samples, 'sample') }), el('td.interval', interval)];
  };
  return history.outputs.map((name) => {
    const heading = el('th', (name === history.objective || history.objectives?.some((each) => each.name === name)) && el('span.badge.running', 'objective'), el('span.name', name));
    return el('tr', having(heading, { title: name, scope: 'row' }), cells(status.start.outputs[name]), cells(status.recommendation.outputs[name]));
  });
}

function outputsCaption({ recommendation }) {
  return known(recommendation.mean)
    ? `Means on fresh seeds, each with its own ${percent(recommendation.confidence)} interval.`
    : 'They are measured on fresh seeds at the end.';
}

function rankingRows(ranking) {
  const cells = ({ mean, low, high }) => {
    const error = known(low) && known(high) ? (high - low) / 2 : NaN;
    return [el('td.number', within(mean, error)), el('td.interval', known(error) ? `${within(low, error)} to ${within(high, error)}` : '–')];
  };
  const verdict = ({ settled, moreSamples }) => (settled ? 'settled' : known(moreSamples) ? `open: about ${compact(moreSamples)} more samples` : 'open');
  const rows = ranking.slice(0, MOST_TABLE_ROWS).map((it, i) =>
    el(
      'tr',
      having(el('th', el('span.name', `${i + 1}. ${it.name}`)), { title: it.name, scope: 'row' }),
      cells(it),
      el('td.number', count(it.samples)),
      i ? cells(it.behind) : [el('td'), el('td.interval')],
      el('td', [it.missesLimit ? 'breaks a constraint' : i > 0 && verdict(it), it.error && `${count(it.failed)} failed: ${it.error}`].filter(Boolean).join('; ')),
    ));
  const more = ranking.length - rows.length;
  return [...rows, more && el('tr', having(el('td.origin', `${count(more)} more are in the result.`), { colSpan: 7 }))];
}

function rankingCaption([first, ...others]) {
  const open = others.filter((it) => !it.settled).length;
  return open ? `${first.name} leads, but ${counted(open, 'other')} could still be better.` : `${first.name} comes first, and that is settled.`;
}

function evaluatorRows({ status, live }) {
  return status.progress.evaluators.map(({ name, version, state, evaluations, failures, seconds, rate, trouble }) =>
    el('tr',
      having(el('th', name), { title: name, scope: 'row' }),
      having(el('td', trouble ? el('span.badge.failed', state) : state), { title: trouble ?? '' }),
      having(el('td.wide', version || '–'), { title: version }),
      el('td.number.wide', count(evaluations)),
      el('td.number', count(failures)),
      el('td.number', live ? compact(rate) : '–'),
      el('td.number.wide', evaluations ? significant(seconds / evaluations, 3) : '–')));
}

function memberRows(members) {
  const total = members.reduce((sum, member) => sum + member.evaluations, 0) || 1;
  return members.map(({ name, evaluations, leading }) =>
    el('tr', el('th', name, leading && el('span.badge.running', 'leader')), el('td.number', percent(evaluations / total)), el('td.place', bar([leading ? 'search' : 'other', evaluations / total]))));
}

/** An estimate from one sample has no error of its own, but is as uncertain as the noise last seen. */
function withErrors(checkpoints) {
  let noise = null;
  return checkpoints.map((point) => {
    noise = point.noise ?? noise;
    return { ...point, uncertainty: point.uncertainty ?? noise };
  });
}

class StudyPage {
  charts = {
    convergence: new Chart('convergence', 'Convergence'),
    parameters: new Chart('parameters', 'Parameters over time'),
    replicates: new Chart('replicates', 'Replicates'),
    step: new Chart('step', 'Step size'),
    noise: new Chart('noise', 'Noise'),
    throughput: new Chart('throughput', 'Workers', 'time'),
  };

  constructor() {
    const { convergence, parameters, ...others } = this.charts;
    byId('recommendation').before(convergence.card);
    byId('recommendation').after(parameters.card);
    byId('portfolio').before(...Object.values(others).map((chart) => chart.card));
    this.buttons = Object.entries(RANGES).map(([value, text]) => having(el('button', text), { value, onclick: () => this.choose(value) }));
    convergence.card.prepend(having(el('.switch', this.buttons), { role: 'group', ariaLabel: 'Evaluations axis' }));
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.study && this.draw());
    byId('result').onclick = (event) => {
      const { progress, ...result } = this.study.status;
      event.target.href = `data:application/json,${encodeURIComponent(JSON.stringify(result, null, 2))}`;
    };
  }

  choose(range) {
    this.range = range;
    this.draw();
  }

  /** Shows {status, history, live}; live means that it runs and that the figures are current. */
  show({ status, history, live }) {
    const study = (this.study = { status, history: { ...history, checkpoints: withErrors(history.checkpoints) }, live });
    byId('study').hidden = false;
    document.title = `${status.study} · ${live ? percent(status.progress.shareSpent) : 'Sluice'}`;
    fill(byId('title'), el('h1', status.study), stateBadge(status, live));
    const several = history.objectives?.map(({ goal, name }) => `${goal} ${name}`).join(', ');
    const aim = several ?? (history.objective ? `${history.goal} ${history.objective}` : history.goal);
    const facts = [aim, counted(dimensionOf(history.parameters), 'parameter'), `simulator ${history.simulator}`, status.ranking ? counted(status.ranking.length, 'candidate') : `solver ${status.solver}`];
    byId('facts').textContent = facts.join(' · ');
    fill(byId('messages'), messages(study));
    fill(byId('answers'), answerCards(study));
    fill(byId('recommended'), recommendationRows(study));
    fill(byId('measured'), outputRows(study));
    byId('outputs-caption').textContent = outputsCaption(status);
    byId('outputs').hidden = !history.outputs.length;
    showTradeOffs(study);
    const ranking = status.ranking ?? [];
    fill(byId('ranked'), rankingRows(ranking));
    byId('ranking-caption').textContent = ranking.length ? rankingCaption(ranking) : '';
    byId('ranking').hidden = !ranking.length;
    fill(byId('machines'), evaluatorRows(study));
    byId('evaluators').hidden = !status.progress.evaluators.length;
    fill(byId('members'), memberRows(status.members));
    byId('portfolio').hidden = !status.members.length;
    this.draw();
  }

  draw() {
    const { study, charts } = this;
    const { status, history } = study;
    const range = this.range ?? (status.progress.budgetEvaluations > 2000 ? 'log' : 'linear');
    this.buttons.forEach((button) => having(button, { ariaPressed: String(button.value === range) }));
    const searched = history.checkpoints.at(-1)?.evaluations ?? 0;
    const firstEstimate = history.checkpoints.find((point) => known(point.estimate))?.evaluations ?? 1;
    const from = { linear: 0, log: clamp(searched / 10, 1, Math.max(1, firstEstimate)), late: searched / 2 }[range];
    const points = history.checkpoints.filter((point) => point.evaluations >= from);
    const xs = points.map((point) => point.evaluations);
    const frameOf = (chart) => {
      const options = { pad: 0, whole: true, ticks: clamp(Math.floor(chart.area.clientWidth / 90), 3, 7) };
      const [low, high] = [range === 'linear' ? 0 : (xs[0] ?? 0), Math.max(1, status.evaluations, searched)];
      return { xs, x: (range === 'log' ? logScale : linearScale)(low, high, options), place: (x) => counted(x, 'evaluation') };
    };
    const figure = (chart, key, caption, options) => chart.show(figureView(frameOf(chart), points.map((point) => point[key]), caption, options));
    charts.convergence.show(convergenceView(study, points, frameOf(charts.convergence), range !== 'late'));
    charts.parameters.show(parametersView(study, points, frameOf(charts.parameters)));
    figure(charts.replicates, 'replicates', 'Evaluations that each point gets.', { stepped: true, unit: ' per point' });
    figure(charts.step, 'stepSize', 'The search radius; the first is 1.');
    figure(charts.noise, 'noise', "One evaluation's standard deviation.");
    charts.throughput.show(throughputView(history.checkpoints));
  }
}

const page = new StudyPage();
const boot = JSON.parse(byId('data').textContent);
