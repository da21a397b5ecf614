// The live page: polls for the list of studies, and follows the chosen one by server-sent events.

const POLL_MILLIS = 2000;
const MOST_CHECKPOINTS = 1000;
const NOTHING_YET = {
  run: 'The study is starting.',
  solver: 'No study has been submitted. Send one with: sluice submit study.yaml',
  evaluator: 'This is an evaluator. Its figures are at /metrics, and its studies are on the solver’s page.',
};

const single = boot.role === 'run';
let listed = [];
let followed = null;
let opened = false;
let refusal = '';

// A page that was opened as http://user:token@host/ may not fetch relative addresses.
const address = (path) => new URL(path, location.origin + location.pathname).href;
const announce = (text, tone = 'warn') => having(byId('connection'), { textContent: text, hidden: !text, className: `message ${tone}` });

/** Adds a checkpoint. When there are too many, keeps those that are apart on a linear or log axis. */
function extend(history, checkpoint) {
  const points = history.checkpoints;
  if (checkpoint.evaluations > (points.at(-1)?.evaluations ?? 0)) points.push(checkpoint);
  if (points.length > MOST_CHECKPOINTS) {
    let next = 0;
    history.checkpoints = points.filter(({ evaluations }) => {
      if (evaluations < next) return false;
      next = evaluations + Math.min(evaluations / 20, checkpoint.evaluations / 300);
      return true;
    });
  }
}

function showDownloads({ name, history }, served) {
  having(byId('report'), { href: address(`studies/${name}/report.html`), hidden: !served });
  having(byId('csv'), { href: address(`studies/${name}/evaluations.csv`), hidden: !served || !history.keepsEvaluations });
}

/** An EventSource does not tell why it was refused, so the same address is asked once more. */
async function explainRefusal(study) {
  const request = new AbortController();
  try {
    const response = await fetch(study.source.url, { signal: request.signal });
    if (response.status === 503) refusal = `This study cannot be shown now: ${(await response.json()).error}. Trying again…`;
    if (followed === study && !response.ok) announce(refusal);
  } catch {
    // The next poll says that the server does not answer.
  } finally {
    request.abort();
  }
}

function follow(name) {
  followed?.source.close();
  const source = new EventSource(address(`studies/${name}/events`));
  const study = (followed = { name, source });
  source.addEventListener('history', (event) => (study.history = JSON.parse(event.data)));
  source.onerror = () => {
    if (source.readyState === EventSource.CLOSED) explainRefusal(study);
    else announce('The connection is lost, so these figures are old. Trying again…');
  };
  source.onmessage = (event) => {
    refusal = '';
    study.status = JSON.parse(event.data);
    study.live = study.status.state === 'running';
    const over = single && !study.live;
    extend(study.history, study.status.progress.search);
    announce(over && study.history.keepsEvaluations ? 'This run has ended. To keep this page, and for a CSV of the evaluations: sluice report DIR' : '', 'plain');
    showDownloads(study, !over);
    page.show(study);
    if (!study.live) source.close();
  };
}

function studyRow(status) {
  const { study, recommendation, progress } = status;
  const live = status.state === 'running';
  const value = known(recommendation.mean)
    ? [intervalOf(recommendation).mean, el('small.fresh', 'measured')]
    : [withError(progress.search), known(progress.search.estimate) && el('small', 'estimate')];
  return el(
    'tr',
    el('th', having(el('a', study), { href: `#${study}` })),
    el('td', stateBadge(status, true), live && progress.notice && having(el('span.badge.stopped', 'needs a look'), { title: progress.notice })),
    el('td.wide', status.solver),
    el('td.place.wide', bar([live ? 'search' : 'other', progress.shareSpent])),
    el('td.number.wide', count(status.evaluations)),
    el('td.number', value),
  );
}

function route() {
  const wanted = location.hash.slice(1) || (listed.length === 1 && (single || !opened) ? listed[0].study : '');
  const status = listed.find((each) => each.study === wanted);
  byId('all').hidden = !status || single;
  byId('studies').hidden = Boolean(status) || !listed.length;
  having(byId('nothing'), { hidden: listed.length > 0, textContent: NOTHING_YET[boot.role] });
  if (!status) {
    followed?.source.close();
    followed = null;
    refusal = '';
    byId('study').hidden = true;
    document.title = 'Sluice';
    fill(byId('rows'), listed.map(studyRow));
    return;
  }
  opened = true;
  // An ended study can be resumed, extended or replaced.
  const moved = status.state === 'running' || status.state !== followed?.status?.state || status.evaluations !== followed.status.evaluations;
  if (followed?.name !== wanted || (followed.source.readyState === EventSource.CLOSED && moved)) follow(wanted);
  // An only study opens by itself, once, and then has an address like any other.
  if (!single && location.hash !== `#${wanted}`) location.replace(`#${wanted}`);
}

async function refresh() {
  try {
    const response = await fetch(address('studies?brief=true'));
    if (!response.ok) throw new Error((await response.json()).error);
    listed = await response.json();
    announce(refusal);
  } catch (error) {
    announce(`The server does not answer (${error.message}). Trying again…`);
  }
  route();
}

async function poll() {
  // The list can be large, and an open stream says all there is to know.
  const streaming = followed && followed.source.readyState !== EventSource.CLOSED;
  if (!streaming && (single || !document.hidden)) await refresh();
  // A single run's server ends with its study.
  if (!(single && followed)) setTimeout(poll, single ? POLL_MILLIS / 10 : POLL_MILLIS);
}

addEventListener('hashchange', () => (single ? route() : refresh()));
poll();
