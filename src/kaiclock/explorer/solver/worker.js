// Answers the page's requests, on a thread of its own so that the sliders never freeze.

const CYCLES_SHOWN = { fewest: 1.5, usual: 5, most: 30 };

function settledRun(given, observable, pulse) {
  const run = new Run(given);
  const failure = pulse && run.attempt(() => darken(run, given, pulse));
  return { run, ...(failure ? { verdict: failure } : settle(run, observable)) };
}

// A time that shows a few cycles, unless `hours` does so already.
function fittingHours(hours, period) {
  const cycles = hours / period, { fewest, usual, most } = CYCLES_SHOWN;
  return cycles < fewest || cycles > most ? Number((usual * period).toPrecision(2)) : hours;
}

// Runs on to `hours`. If it cannot, and no verdict says so yet, the failure.
function reach({ run, verdict }, hours) {
  return verdict.failure ? null : run.attempt(() => run.advance(hours));
}

function effectOfPulse(free, pulsed, pulse) {
  const shift = lastingShift(free, pulsed);
  const phase = shift === null ? null : phaseAt(free, pulse.start);
  return { verdict: pulsed.verdict, shift, phase };
}

function answer({ given, column, hours: usualHours, mayFitHours, pulse }) {
  const observable = (t, x, q) => model.shown(t, x, q)[column];
  const free = settledRun(given, observable, null);
  const pulsed = pulse && settledRun(given, observable, pulse);
  const earlier = earlierRhythm(free, observable), coming = free.run.comingChange();
  const { lastChange } = free.run, period = (earlier ?? free.verdict).period;
  const hours = mayFitHours ? fittingHours(usualHours, period) : usualHours;
  const effect = pulsed && effectOfPulse(free, pulsed, pulse);

  const plotted = pulsed ? [pulsed, free] : [free];
  const [stop] = plotted.map((settled) => reach(settled, hours));
  const runs = plotted.map(({ run }) => run), times = plottedTimes(runs, observable, hours, pulse);
  const { x, q } = model.start(given);
  return {
    verdict: free.verdict,
    earlier,
    lastChange,
    coming,
    effect,
    stop,
    hours,
    times,
    rows: valuesAt(runs[0], model.shown, times),
    withoutPulse: pulsed && valuesAt(free.run, observable, times),
    noise: runs[0].noise(observable, 0, hours),
    totals: model.totals(0, x, q),
  };
}

onmessage = ({ data: request }) => postMessage(answer(request));
