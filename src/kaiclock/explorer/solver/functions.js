// The power in the model's formulas, and a search that the solver and the judge share.

const ROUNDING = 1e-8;

// A solver leaves an absent species a rounding error below zero, where it has no real root.
function power(base, exponent) {
  const isRounding = base < 0 && base > -ROUNDING && !Number.isInteger(exponent);
  return (isRounding ? 0 : base) ** exponent;
}

// The two neighbouring times between which `hasHappened` turns true.
function bisect(before, after, hasHappened) {
  for (let halvings = 0; halvings < 64; halvings++) {
    const middle = (before + after) / 2;
    if (middle === before || middle === after) break;
    if (hasHappened(middle)) after = middle;
    else before = middle;
  }
  return [before, after];
}
