// The times at which runs are plotted and tabulated: an even grid, refined where it is too coarse.

const INTERVALS = 480;
const VISIBLE = 0.005; // of a curve's range
const INNER_POINTS = 1; // of each of the solver's steps

const tidyTime = (t) => Number(t.toPrecision(10));

// The solver's own points, in each interval of the grid in which a straight line strays from them.
function missedTimes(run, observable, grid) {
  const reached = grid.filter((t) => t <= run.t), end = reached.at(-1);
  const { range } = extent(reached.map((t) => run.observe(observable, t)).filter(Number.isFinite));
  const allowed = Math.max(VISIBLE * range, run.noise(observable, 0, end));
  return reached.slice(1).flatMap((to, place) => {
    const from = reached[place], { times, values } = run.trace(observable, from, to, INNER_POINTS);
    const slope = (values.at(-1) - values[0]) / (to - from);
    const strays = (value, i) => Math.abs(values[0] + slope * (times[i] - from) - value) > allowed;
    return values.some(strays) ? times : [];
  });
}

function plottedTimes(runs, observable, hours, pulse) {
  const grid = Array.from({ length: INTERVALS + 1 }, (_, i) => (hours * i) / INTERVALS);
  const missed = runs.flatMap((run) => missedTimes(run, observable, grid));
  const edges = pulse ? [pulse.start, pulse.start + pulse.hours] : [];
  const end = Math.min(hours, Math.max(...runs.map((run) => run.t)));
  const times = [...grid, ...missed, ...edges, end].filter((t) => t <= end);
  return [...new Set(times.map(tidyTime))].sort((a, b) => a - b);
}

// The values at those of the times that the run reached.
const valuesAt = (run, observable, times) =>
  times.filter((t) => t <= tidyTime(run.t)).map((t) => run.observe(observable, t));
