// Small dense matrices, as arrays of rows: LU decomposition, and a test of linear stability.

const zeros = (rows, columns) => Array.from({ length: rows }, () => new Float64Array(columns));

// Solves (shift I - J) x = b by elimination with partial pivoting.
class ShiftedSystem {
  constructor(size) {
    this.rows = zeros(size, size);
    this.pivots = new Int32Array(size);
  }

  factor(shift, J) {
    const { rows, pivots } = this;
    const size = rows.length;
    for (let i = 0; i < size; i++) {
      const row = rows[i], derivatives = J[i];
      // A derivative can be infinite where the rate is sound, as a square root's is at zero.
      for (let j = 0; j < size; j++) row[j] = Number.isFinite(derivatives[j]) ? -derivatives[j] : 0;
      row[i] += shift;
    }
    for (let k = 0; k < size; k++) {
      let best = k;
      for (let i = k + 1; i < size; i++) {
        if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
      }
      const top = rows[best];
      rows[best] = rows[k];
      rows[k] = top;
      pivots[k] = best;
      for (let i = k + 1; i < size; i++) {
        const row = rows[i];
        if (row[k] === 0) continue;
        const multiple = (row[k] /= top[k]);
        for (let j = k + 1; j < size; j++) row[j] -= multiple * top[j];
      }
    }
  }

  // Overwrites b with x.
  solve(b) {
    const { rows, pivots } = this;
    const size = rows.length;
    for (let i = 0; i < size; i++) {
      const row = rows[i];
      let sum = b[pivots[i]];
      b[pivots[i]] = b[i];
      for (let j = 0; j < i; j++) sum -= row[j] * b[j];
      b[i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = rows[i];
      let sum = b[i];
      for (let j = i + 1; j < size; j++) sum -= row[j] * b[j];
      b[i] = sum / row[i];
    }
    return b;
  }
}

// Whether dx/dt = J x has a growing solution: one short implicit step, squared up to 1700 h.
function grows(J) {
  const STEP = 1e-4, SQUARINGS = 24, GROWTH = 20;
  const system = new ShiftedSystem(J.length);
  system.factor(1 / STEP, J);
  let flow = J.map((_, i) => system.solve(Float64Array.from(J, (_, j) => (i === j) / STEP)));
  const norm = () => Math.hypot(...flow.map((row) => Math.hypot(...row)));
  let before = 0;
  for (let count = 0; count < SQUARINGS; count++) {
    before = norm();
    flow = flow.map((row) => row.map((_, j) => row.reduce((sum, a, k) => sum + a * flow[k][j], 0)));
  }
  return !Number.isFinite(norm()) || norm() > GROWTH * before;
}
