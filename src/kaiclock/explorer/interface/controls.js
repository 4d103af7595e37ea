// The sliders and switches. Each reports new values, and can be made to show a state.

const NOTCHES = 300;

function notchOf({ low, high, isLogarithmic }, value) {
  const scale = isLogarithmic ? (v) => Math.log(Math.max(v, low)) : (v) => v;
  return (NOTCHES * (scale(value) - scale(low))) / (scale(high) - scale(low));
}

function valueAt({ low, high, isLogarithmic }, notch) {
  const share = notch / NOTCHES;
  return rounded(isLogarithmic ? low * (high / low) ** share : low + (high - low) * share, 3);
}

function caption({ id, name, unit }) {
  const words = id.includes(".") ? name : [...new Set([name, id])].filter(Boolean).join(", ");
  return hasUnit(unit) ? `${words} (${unit})` : words;
}

function addSlider(slider, change) {
  const { id } = slider, words = caption(slider);
  const box = element("input", { type: "number", step: "any", id: `value-${id}` });
  const range = element("input", { type: "range", max: NOTCHES, id: `slider-${id}`, "aria-label": words });
  const notice = element("span", { class: "notice", role: "alert" });
  const label = element("label", { for: box.id }, words);
  const row = element("div", { class: "slider" }, label, box, range, notice);
  byId(slider.group).append(row);
  range.addEventListener("input", () => change([[id, valueAt(slider, range.valueAsNumber)]]));
  box.addEventListener("change", () => {
    const { value, fault } = parse(id, box.value);
    change(fault ? [] : [[id, value]]);
    if (fault) notice.textContent = `Not changed: this ${fault}.`;
  });
  return (state) => {
    const value = state.get(id);
    box.value = numeral(value, 6);
    if (valueAt(slider, range.valueAsNumber) !== value) range.value = notchOf(slider, value);
    range.setAttribute("aria-valuetext", withUnit(value, slider.unit));
    row.classList.toggle("changed", value !== DEFAULTS.get(id));
    notice.textContent = "";
  };
}

function connectSet([, values], index, change) {
  const button = document.getElementsByName("set")[index];
  button.addEventListener("change", () => change(values));
  return (state) => (button.checked = values.every(([id, value]) => state.get(id) === value));
}

function connectPulse(change) {
  const box = byId("dark");
  box.addEventListener("change", () => change([["dark.on", Number(box.checked)]]));
  return (state) => {
    box.checked = Boolean(state.get("dark.on"));
    byId("pulse").hidden = !box.checked;
  };
}

function connectQuantity(change) {
  const list = byId("show");
  list.addEventListener("change", () => change([["view.show", list.value]]));
  return (state) => (list.value = state.get("view.show"));
}

// `change` is given pairs of key and value. Returns the function that shows a state.
function buildControls(change) {
  const displays = [
    ...[...SLIDERS.values()].map((slider) => addSlider(slider, change)),
    ...about.sets.map((set, index) => connectSet(set, index, change)),
    ...(about.night ? [connectPulse(change)] : []),
    connectQuantity(change),
  ];
  byId("reset").addEventListener("click", () => change(DEFAULTS));
  return (state) => displays.forEach((display) => display(state));
}
