// The page's state is a map from key to value, and the address holds what differs from the start.
// The page's own keys have a dot, which no id of a model can have.

const HOURS = {
  id: "view.hours", name: "Time shown", unit: "h", group: "view",
  low: 12, high: 1200, isLogarithmic: true,
};
const PULSE = [
  { id: "dark.start", name: "Starts at", unit: "h", group: "pulse", low: 0, high: 96, mayBeZero: true },
  { id: "dark.hours", name: "Lasts", unit: "h", group: "pulse", low: 0, high: 24, mayBeZero: true },
];
const SLIDERS = new Map(
  [...about.sliders, HOURS, ...(about.night ? PULSE : [])].map((slider) => [slider.id, slider]),
);
const DEFAULTS = new Map([
  ...about.given,
  ["view.hours", 120], ["view.show", about.shown[0].id],
  ["dark.on", 0], ["dark.start", 48], ["dark.hours", 6],
]);

// The value that a text gives a key, or the reason why it cannot.
function parse(key, text) {
  if (key === "view.show") {
    const isKnown = about.shown.some(({ id }) => id === text);
    return isKnown ? { value: text } : { fault: "is no quantity of this model" };
  }
  if (key === "dark.on" && about.night) return { value: Number(text !== "0") };
  const slider = SLIDERS.get(key), value = Number(text.trim().replace("\u2212", "-") || NaN);
  if (!slider) return { fault: "is nothing that this page can set" };
  if (!Number.isFinite(value)) return { fault: "needs a number" };
  if (value < 0 && !slider.mayBeNegative) return { fault: "cannot be negative" };
  if (value === 0 && !slider.mayBeZero) return { fault: "cannot be zero" };
  if (value > 1 && slider.isFraction) return { fault: "is a fraction, at most 1" };
  return { value };
}

function readAddress() {
  const state = new Map(DEFAULTS), faults = [];
  // A plus sign here belongs to an exponent, and is no space.
  for (const [key, text] of new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B"))) {
    const { value, fault } = parse(key, text);
    if (fault) faults.push(`${key}=${text} (${key} ${fault})`);
    else state.set(key, value);
  }
  return { state, faults };
}

function writeAddress(state) {
  const changed = [...state].filter(([key, value]) => value !== DEFAULTS.get(key));
  const fragment = changed.map(([key, value]) => `${key}=${value}`).join("&");
  history.replaceState(null, "", location.href.split("#")[0] + (fragment && `#${fragment}`));
}
