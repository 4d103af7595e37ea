// What a run settles on: a rhythm in which the whole state repeats, rest, or neither.

const PATIENCE = model.isTimed ? 2000 : 5000; // hours
const FIRST_LOOK = 100; // hours
const SAME = 1e-4; // of a quantity's range: two cycles that differ by less are the same
const STILL = 1e-6; // of a quantity's size: a range below this is rest
const MOST_HUMPS = 64; // in one period
const EARLIER = 10; // times SAME: how much the cycles before the last two may differ,
const ROUGH = 300; // and the top or bottom of a hump, which is seen only at the solver's steps

function extent(values) {
  let low = Infinity, high = -Infinity;
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return { low, high, range: high - low, size: Math.max(-low, high) };
}

// Runs on until the verdict is safe. Rest is safe only at the end, because a slow variable may yet
// end it; and so is any verdict where time is in the equations, because an input may be late.
function settle(run, column) {
  const since = run.t, end = since + PATIENCE;
  for (let span = model.isTimed ? PATIENCE : FIRST_LOOK; ; span *= 1.25) {
    const failure = run.attempt(() => run.advance(Math.min(since + span, end)));
    const hours = run.t, isSound = !failure || run.stepsLeft < 0;
    const cycle = isSound && run.steps.length && findCycle(run, column);
    if (cycle) return { regime: "oscillating", hours, ...cycle };
    if (failure) return failure;
    if (hours >= end) return { hours, ...withoutCycle(run, column) };
  }
}

// The moments since `from` at which the quantity rose through its middle, the latest first. Each
// has the state and, but for the earliest, the `extremes` of the hump that it ends, as shares of
// the quantity's range.
function passesOf(run, column, from) {
  const { times, values } = run.trace(column, from, run.t);
  const { low, range, size } = extent(values);
  if (!(range > STILL * size)) return [];
  const level = low + 0.5137 * range; // off centre, where a symmetric wave has no turning point
  const rises = times.flatMap((_, i) => (values[i - 1] < level && values[i] >= level ? [i] : []));
  const kept = model.isTimed ? rises : rises.slice(-2 * MOST_HUMPS - 1);
  return kept.map((i, k) => {
    const t = bisect(times[i - 1], times[i], (time) => run.shownAt(time)[column] >= level)[1];
    const hump = k > 0 && extent(values.slice(kept[k - 1], i));
    return { t, x: run.stateAt(t).x, extremes: hump ? [hump.low / range, hump.high / range] : [] };
  }).reverse();
}

function findCycle(run, column) {
  const from = 0.4 * run.t, passes = passesOf(run, column, from);
  const steps = run.steps.slice(run.indexAt(from));
  const scales = model.acting.map((i) =>
    Math.max(extent(steps.map((step) => step.x[i])).range, 0.01 * run.peaks[i], Number.MIN_VALUE));
  let nearest = Infinity;
  for (let humps = 1; humps <= MOST_HUMPS && 2 * humps < passes.length; humps++) {
    const [last, middle] = [passes[0], passes[humps]], period = last.t - middle.t;
    const unlike = (k) => {
      const a = passes[k], b = passes[k + humps];
      const gaps = model.acting.map((i, place) => Math.abs(a.x[i] - b.x[i]) / scales[place]);
      const shapes = b.extremes.map((value, side) => Math.abs(a.extremes[side] - value) / ROUGH);
      return Math.max(Math.abs((a.t - b.t) / period - 1), ...shapes, ...gaps);
    };
    let mismatch = Math.max(unlike(0), unlike(humps));
    // Where time is in the equations, an input may come round only rarely.
    const since = model.isTimed ? Math.min(middle.t, run.t / 2) : middle.t;
    for (let k = 1; k + humps < passes.length && passes[k].t > since; k++) {
      mismatch = Math.max(mismatch, unlike(k) / EARLIER);
    }
    // A run that closes in from alternate sides matches after two turns before it does after one.
    if (mismatch < SAME && 100 * mismatch < nearest && run.t - last.t < 1.01 * period) {
      const [now, before] = [last, middle].map(({ t }) =>
        extent(run.trace(column, t - period, t, 7).values));
      const lasts = Math.abs(now.range - before.range) < SAME * now.range;
      return lasts ? { period, low: now.low, high: now.high } : null;
    }
    nearest = Math.min(nearest, mismatch);
  }
  return null;
}

function withoutCycle(run, column) {
  const over = (from, to) => extent(run.trace(column, from * run.t, to * run.t).values);
  const late = over(0.75, 1), value = run.shownAt(run.t)[column];
  if (Number.isNaN(late.range)) return { regime: "failed", failure: "the quantity is undefined" };
  const least = STILL * over(0, 1).size;
  if (late.range > least) {
    return { regime: "undecided", isFading: late.range < 0.9 * over(0.5, 0.75).range };
  }
  const { J } = run.stepper;
  model.jacobian(run.t, run.x, run.q, J);
  const steps = run.steps.slice(run.indexAt(0.75 * run.t));
  const isAllStill = model.acting.every((i) =>
    extent(steps.map((step) => step.x[i])).range <= 100 * STILL * run.peaks[i]);
  const isUnstable = isAllStill && grows(J);
  const isVanishing = Math.abs(value) < least && late.range > 0.1 * Math.abs(value);
  return { regime: "steady", value: isVanishing ? 0 : value, isAllStill, isUnstable };
}
