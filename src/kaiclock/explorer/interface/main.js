// Ties the controls, the address and the solver together.

const WORTH_WAITING = 400; // ms: an older computation is dropped when the values change
const ADDRESS_DELAY = 150; // ms: browsers limit how often the address may change
const SOLVER = URL.createObjectURL(new Blob([byId("solver").textContent], { type: "text/javascript" }));

let state, worker, running, waiting, shown, dropTimer, addressTimer;

function requestOf() {
  const pulse = { ...about.night, start: state.get("dark.start"), hours: state.get("dark.hours") };
  return {
    given: new Map(state),
    column: about.shown.findIndex(({ id }) => id === state.get("view.show")),
    hours: state.get("view.hours"),
    pulse: state.get("dark.on") ? pulse : null,
  };
}

function setBusy(isBusy) {
  byId("results").setAttribute("aria-busy", isBusy);
  byId("download").disabled = isBusy;
}

function dropComputation() {
  worker?.terminate();
  worker = running = null;
}

function sendWaiting() {
  clearTimeout(dropTimer);
  [running, waiting, dropTimer] = [waiting, null, null];
  if (!worker) {
    worker = new Worker(SOLVER);
    worker.onmessage = receive;
    worker.onerror = fail;
  }
  worker.postMessage(running);
}

function receive({ data: answer }) {
  shown = { request: running, answer };
  running = null;
  setBusy(Boolean(waiting));
  if (waiting) sendWaiting();
  showAnswer(shown.request, answer);
}

function fail(error) {
  dropComputation();
  shown = null;
  byId("results").setAttribute("aria-busy", false);
  byId("chart").replaceChildren();
  byId("period").textContent = byId("amplitude").textContent = NO_PERIOD.failed;
  byId("verdict").textContent = `This browser could not run the model. ${error.message ?? ""}`;
}

// While a slider is dragged, only its latest value waits for the solver.
function compute() {
  showState(state);
  setBusy(true);
  waiting = requestOf();
  if (!running) return sendWaiting();
  dropTimer ??= setTimeout(() => {
    dropComputation();
    sendWaiting();
  }, WORTH_WAITING);
}

function change(pairs) {
  for (const [key, value] of pairs) state.set(key, value);
  byId("ignored").hidden = true;
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => writeAddress(state), ADDRESS_DELAY);
  compute();
}

function followAddress() {
  const address = readAddress();
  state = address.state;
  clearTimeout(addressTimer);
  if (running) dropComputation();
  byId("ignored").textContent = `Ignored in the address: ${address.faults.join("; ")}.`;
  byId("ignored").hidden = !address.faults.length;
  byId("period").textContent = byId("amplitude").textContent = "…";
  compute();
}

const showState = buildControls(change);
byId("download").addEventListener("click", () => download(shown.answer));
addEventListener("resize", () => shown && showAnswer(shown.request, shown.answer));
addEventListener("hashchange", followAddress);
followAddress();
