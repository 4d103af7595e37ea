// Answers the page's requests, on a thread of its own so that the sliders never freeze.

const INTERVALS = 480; // in the table
const SMOOTH = 1500; // points in a curve, at the least

function darken(run, given, pulse) {
  const dark = new Map(given).set(pulse.id, pulse.share * given.get(pulse.id));
  run.advance(pulse.start);
  run.switchTo(dark, given);
  run.advance(pulse.start + pulse.hours);
  run.switchTo(given, dark);
}

// The verdict, the curve and the table of one run. After a failure, they go as far as it got.
function follow({ given, column, hours }, pulse) {
  const run = new Run(given);
  const verdict = (pulse && run.attempt(() => darken(run, given, pulse))) || settle(run, column);
  const stop = verdict.failure ? verdict : run.attempt(() => run.advance(hours));
  const end = Math.min(hours, run.t);
  const curve = run.trace(column, 0, end, Math.floor(SMOOTH / (run.indexAt(end) + 1)));
  const times = Array.from({ length: INTERVALS + 1 }, (_, i) => (hours * i) / INTERVALS);
  const rows = times.filter((t) => t <= end).map((t) => [t, ...run.shownAt(t).map(Number)]);
  return { verdict, curve, rows, stop: end < hours ? stop : null };
}

onmessage = ({ data: request }) => {
  const free = follow(request, null);
  postMessage({ free, pulsed: request.pulse && follow(request, request.pulse) });
};
