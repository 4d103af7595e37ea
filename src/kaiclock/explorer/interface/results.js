// The solver's answer in words, in the chart, and as a file.

const NO_PERIOD = { steady: "none", undecided: "undecided", failed: "not known" };

function sentence(verdict, { id, unit }) {
  const hours = withUnit(verdict.hours, "h");
  if (verdict.regime === "oscillating") {
    const least = 1e-6 * (verdict.high - verdict.low);
    const [low, high] = [verdict.low, verdict.high].map((v) => (Math.abs(v) < least ? 0 : v));
    return `A sustained rhythm: ${id} swings from ${numeral(low, 4)} to ${withUnit(high, unit)}.`;
  }
  if (verdict.regime === "failed") return `The run stops at ${hours}: ${verdict.failure}.`;
  if (verdict.regime === "undecided") {
    const state = verdict.isFading ? "changes less and less" : "neither repeats nor rests";
    return `No sustained rhythm found: after ${hours}, ${id} ${state}.`;
  }
  const rest = `${id} comes to rest at ${withUnit(verdict.value, unit)}`;
  if (!verdict.isAllStill) return `${rest}, but other quantities keep moving.`;
  const caveat = verdict.isUnstable ? " That state is unstable: any nudge would end it." : "";
  return `No sustained rhythm: ${rest}.${caveat}`;
}

function* remarks({ free, pulsed }, quantity) {
  yield sentence(free.verdict, quantity);
  if (pulsed) {
    yield "Dashed: without the pulse.";
    const [before, after] = [free.verdict, pulsed.verdict];
    const isOther = after.regime !== before.regime || Math.abs(after.period / before.period - 1) > 0.01;
    if (isOther) yield `With the pulse it ends otherwise. ${sentence(after, quantity)}`;
  }
  const { stop, verdict, rows } = pulsed ?? free;
  if (stop && !verdict.failure) yield sentence(stop, quantity);
  for (const rate of about.signedRates) {
    const column = 1 + about.shown.findIndex(({ id }) => id === rate);
    if (rows.some((row) => row[column] < 0)) {
      yield `The rate ${rate} turns negative, so this run has no physical meaning.`;
    }
  }
}

function showAnswer(request, answer) {
  const quantity = about.shown[request.column], { verdict } = answer.free;
  const isRhythm = verdict.regime === "oscillating";
  byId("period").textContent = isRhythm
    ? `${numeral(verdict.period, 5)} h`
    : NO_PERIOD[verdict.regime];
  byId("amplitude").textContent = isRhythm
    ? withUnit((verdict.high - verdict.low) / 2, quantity.unit)
    : NO_PERIOD[verdict.regime];
  byId("verdict").textContent = [...remarks(answer, quantity)].join(" ");
  const curves = [{ ...(answer.pulsed ?? answer.free).curve, style: "course" }];
  if (answer.pulsed) curves.unshift({ ...answer.free.curve, style: "undisturbed" });
  drawChart({ curves, hours: request.hours, label: quantity.label, pulse: request.pulse });
}

function download({ free, pulsed }) {
  const header = ["time", ...about.shown.map(({ id }) => id)];
  const rows = (pulsed ?? free).rows.map((row) => row.map((value) => rounded(value, 8)));
  const text = [header, ...rows].map((row) => `${row.join(",")}\n`).join("");
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  element("a", { href, download: `${about.name}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
