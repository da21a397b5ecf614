// Axes. Each maps values to 0…1 and names its own ticks, because a simulator's values may be near
// 1e-18 or differ only in the tenth digit, where uPlot's own ticks give out.

function extent(values) {
  return values.filter(known).reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
}

function linearScale(low, high, { ticks = 5, pad = 0.06, whole = false, label } = {}) {
  const span = high - low > 1e-14 * Math.abs(high) ? high - low : 0;
  const margin = span ? pad * span : Math.abs(high) / 2 || 1;
  const [from, to] = [low - margin, high + margin];
  const rough = Math.max((to - from) / ticks, whole ? 1 : 0);
  const unit = 10 ** magnitude(rough);
  const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= 0.8 * rough);
  const first = Math.ceil(from / step - 1e-9);
  const values = Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
  const short = (value) => (step >= 1000 && to < 100 * step && to < 1e15 ? compact(value) : toPlace(value, 1.01 * step));
  return {
    at: (value) => (value - from) / (to - from),
    ticks: values,
    label: label ?? short,
  };
}

/** Falls back to a linear axis over less than a decade, where there would be too few ticks. */
function logScale(low, high, options = {}) {
  if (!(low > 0 && high >= 10 * low)) return linearScale(low, high, options);
  const { ticks = 5, pad = 0.06 } = options;
  const span = Math.log10(high) - Math.log10(low);
  const [from, to] = [Math.log10(low) - pad * span, Math.log10(high) + pad * span];
  const at = (value) => (value > 0 ? (Math.log10(value) - from) / (to - from) : -1);
  const factors = 3 * span <= ticks + 1 ? [1, 2, 5] : 2 * span <= ticks + 1 ? [1, 3] : [1];
  const stride = Math.ceil(span / (ticks + 1));
  const values = [];
  for (let power = stride * Math.floor(from / stride); power <= to; power += stride) {
    values.push(...factors.map((factor) => Number(`${factor}e${power}`)));
  }
  return {
    at,
    ticks: values.filter((value) => at(value) >= -1e-9 && at(value) <= 1 + 1e-9),
    label: (value) => (value >= 1000 && value < 1e15 ? compact(value) : significant(value, 1)),
  };
}

/** Where a value lies between a parameter's bounds, or between the values seen where it has none. */
function positionIn(parameter, seen) {
  const [lowest, highest] = extent(seen);
  const warp = parameter.logScale ? Math.log : (value) => value;
  const low = warp(parameter.min > 0 || !parameter.logScale ? (parameter.min ?? lowest) : lowest);
  const high = warp(parameter.max ?? highest);
  return (value) => (high > low ? (warp(value) - low) / (high - low) : 0.5);
}
