// The four cards at the top: is it improving, how sure is that, where does the budget go, is the
// fleet healthy?

const WORRYING_FAILURE_SHARE = 0.1;
const SHORTEST_STALL_SECONDS = 30;
const MOST_WORKER_MARKS = 64;
const STOP_REASONS = {
  evaluations: 'All evaluations are spent.',
  time: 'The time ran out.',
  converged: 'The search converged.',
  target: 'The target was reached.',
  tolerance: 'No more than the tolerance is to be had.',
  user: 'It was stopped, and can go on.',
  error: 'It ended in an error.',
};

function answerCard(id, question, tone, headline, ...details) {
  const body = details.filter(Boolean).map((detail) => (typeof detail === 'string' ? el('p', detail) : detail));
  return having(el('section.card.answer', el('h2', question), el(`p.headline.${tone}`, headline), body), { id });
}

function intervalOf({ mean, low, high, confidence }) {
  const error = known(low) && known(high) ? (high - low) / 2 : NaN;
  return {
    mean: within(mean, error),
    range: known(error) ? `${percent(confidence)} interval ${within(low, error)} to ${within(high, error)}` : 'Too few samples for an interval',
    error,
  };
}

/** Compares the estimate with that at half the evaluations, against the errors of both. */
function trendOf({ checkpoints, goal }) {
  const points = checkpoints.filter((point) => known(point.estimate));
  const now = points.at(-1);
  const then = points.findLast((point) => point.evaluations <= now.evaluations / 2);
  if (!then) return null;
  const change = now.estimate - then.estimate;
  const error = ERRORS_IN_BAND * Math.hypot(now.uncertainty ?? NaN, then.uncertainty ?? NaN);
  return { change, error, since: then.evaluations, improving: (goal === 'minimize' ? -change : change) > error };
}

function trendCard({ history, live }) {
  const card = (...content) => answerCard('trend', live ? 'Is it still improving?' : 'Was it still improving?', ...content);
  const trend = trendOf(history);
  if (!trend) return card('', 'Too early to say', 'There are no two estimates to compare.');
  const { change, error, improving } = trend;
  const since = `since evaluation ${count(trend.since)}`;
  if (change === 0) return card('', 'No change', `The estimate has not moved ${since}.`);
  const moved = `The estimate ${change < 0 ? 'fell' : 'rose'} by ${significant(Math.abs(change), 2)} ${since}`;
  if (!known(error)) return card('', 'Cannot tell', `${moved}. Its error is unknown.`);
  if (Math.abs(change) <= error) return card('', 'No clear change', `${moved}, which is within its error.`);
  return card(improving ? 'good' : '', improving ? 'Yes' : 'No', `${moved}, which is more than its error.`);
}

function gainCard({ status: { gain, start, stopReason, keptStart }, history }) {
  const card = (...content) => answerCard('trend', 'Is it better than the start?', ...content);
  if (start.constraints?.some(({ verdict }) => verdict === 'broken')) return card('', 'The start is infeasible', 'It breaks a constraint, so its value is no fair comparison.');
  if (history.objectives) return card('', 'A trade-off', 'With several objectives, compare the start with the front below.');
  const { mean, range, error } = intervalOf(gain);
  const origin = known(start.mean) && `The start measures ${within(start.mean, error)}.`;
  const advice = stopReason !== 'converged' && trendOf(history)?.improving && 'The estimate gained in the second half too.';
  if (keptStart) return card('', 'The start is kept', 'Nothing was found to be better.', origin);
  if (gain.shown) return card('good', `Yes, by ${mean}`, `${range}.`, origin, advice);
  const worse = known(gain.high) && gain.high < 0;
  return card(worse ? 'bad' : '', worse ? 'No, worse' : 'No gain shown', `The gain measures ${mean}.`, `${range}.`, origin);
}

function valueCard({ status, history }) {
  const answer = status.recommendation;
  const question = 'How good, and how sure?';
  if (known(answer.mean)) {
    const { mean, range } = intervalOf(answer);
    const failed = answer.failed ? `; ${count(answer.failed)} failed` : '';
    return answerCard('value', question, '', mean, `${range}.`, el('p', el('b.fresh', 'Measured afresh'), ` on ${counted(answer.samples, 'seed')}${failed}.`));
  }
  const latest = history.checkpoints.findLast((point) => known(point.estimate));
  return latest
    ? answerCard('value', question, '', withError(latest), el('p', el('b', 'A running estimate,'), ' which may be biased. The fresh measurement comes last.'))
    : answerCard('value', question, '', 'No estimate', 'The recommendation is measured at the end.');
}

function budgetCard({ status, live }) {
  const { progress, evaluations, recommendation, start } = status;
  const ofStart = status.keptStart ? 0 : start.samples + start.failed;
  const measured = Math.min(evaluations, recommendation.samples + recommendation.failed + ofStart + frontSamples(status));
  const measuring = evaluations ? (progress.shareSpent * measured) / evaluations : 0;
  const spent = known(progress.budgetEvaluations) ? `${count(evaluations)} of ${counted(progress.budgetEvaluations, 'evaluation')}` : counted(evaluations, 'evaluation');
  const time = known(progress.budgetSeconds) ? `, ${duration(progress.search.seconds)} of ${duration(progress.budgetSeconds)}` : '';
  const left = known(progress.secondsLeft) && `About ${duration(Math.ceil(progress.secondsLeft))} left${progress.measuring ? ', for the measurement' : ''}.`;
  const ending = measured && status.stopReason === 'evaluations' ? '' : STOP_REASONS[status.stopReason];
  return answerCard(
    'budget', live ? 'Where is the budget going?' : 'Where did the budget go?', '', `${percent(progress.shareSpent)} spent`,
    bar(['search', progress.shareSpent - measuring], ['measurement', measuring]),
    `${spent}${time}.`,
    live ? left : [ending, measured && `${percent(measured / evaluations)} went to the measurement.`].filter(Boolean).join(' '),
  );
}

/** Whether the latest results took ten times longer than those before. The last checkpoint is rewritten during a stall. */
function isStalling({ evaluations, progress }, checkpoints) {
  const before = checkpoints.at(-2);
  if (!before?.evaluations) return false;
  const begun = evaluations - before.evaluations + Math.max(1, progress.workers ?? 0, progress.inFlight);
  const usual = (begun * before.seconds) / before.evaluations;
  return progress.search.seconds - before.seconds > Math.max(SHORTEST_STALL_SECONDS, 10 * usual);
}

function fleetCard({ status, history, live }) {
  const { progress, evaluations, failedEvaluations, resentEvaluations } = status;
  const failing = evaluations ? failedEvaluations / evaluations : 0;
  const [tone, headline] =
    live && progress.notice ? ['warn', 'Needs a look']
    : live && isStalling(status, history.checkpoints) ? ['warn', 'Stalling']
    : failing > WORRYING_FAILURE_SHARE ? ['bad', `${percent(failing)} failed`]
    : !evaluations ? ['', live ? 'No result yet' : 'No result']
    : ['good', 'Healthy'];
  const faults = `${count(failedEvaluations)} failed, ${count(resentEvaluations)} sent again.`;
  if (!live) {
    return answerCard('fleet', 'Was the fleet healthy?', tone, headline, `${counted(evaluations, 'evaluation')} in ${duration(progress.search.seconds)}.`, faults);
  }
  const pace = progress.rate >= 1 || !progress.rate ? `${compact(progress.rate)} a second` : `One every ${duration(1 / progress.rate)}`;
  const marks = Math.min(progress.workers, MOST_WORKER_MARKS);
  const lit = Math.round((marks * progress.busyWorkers) / progress.workers);
  const work = marks ? `${progress.busyWorkers} of ${counted(progress.workers, 'worker')} busy` : `${count(progress.inFlight)} in flight`;
  return answerCard(
    'fleet', 'Is the fleet healthy?', tone, headline,
    marks && el('.workers', Array.from({ length: marks }, (_, i) => el(i < lit ? 'span.busy' : 'span'))),
    `${work}, ${count(progress.queued)} queued.`, `${pace}. ${faults}`,
  );
}

const answerCards = (study) => [study.status.gain ? gainCard(study) : trendCard(study), valueCard(study), budgetCard(study), fleetCard(study)];
