// One step of RODAS, the L-stable Rosenbrock method of order 4 by Hairer and Wanner
// (Solving Ordinary Differential Equations II), with its error estimate and interpolant.

const FIFTH_STAGE = [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895];
const RODAS = {
  gamma: 0.25,
  times: [0, 0.386, 0.21, 0.63, 1, 1],
  byTime: [0.25, -0.1043, 0.1035, -0.0362, 0, 0],
  a: [
    [],
    [1.544],
    [0.9466785280815826, 0.2557011698983284],
    [3.314825187068521, 2.896124015972201, 0.9986419139977817],
    FIFTH_STAGE,
    [...FIFTH_STAGE, 1],
  ],
  c: [
    [],
    [-5.6688],
    [-2.430093356833875, -0.2063599157091915],
    [-0.1073529058151375, -9.594562251023355, -20.47028614809616],
    [7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616],
    [8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136,
      -6.058818238834054],
  ],
  bend: [10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823,
    1.025137723295662],
  twist: [-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386,
    -6.594389125716872],
};

// Adds the weighted stages to `sum`.
function combine(sum, weights, stages, factor = 1) {
  for (let s = 0; s < weights.length; s++) {
    const weight = weights[s] * factor, stage = stages[s];
    for (let i = 0; i < sum.length; i++) sum[i] += weight * stage[i];
  }
  return sum;
}

class Stepper {
  constructor(size) {
    this.J = zeros(size, size + 1);
    this.system = new ShiftedSystem(size);
    this.stages = zeros(RODAS.times.length, size);
    this.error = this.stages.at(-1);
  }

  // The step from `from` to `to`. Its error is in `this.error` until the next one.
  step(from, to, x, q) {
    const { J, system, stages } = this;
    const h = to - from, size = x.length, end = new Float64Array(size);
    model.jacobian(from, x, q, J);
    system.factor(1 / (RODAS.gamma * h), J);
    stages.forEach((stage, s) => {
      end.set(x);
      combine(end, RODAS.a[s], stages);
      model.rates(Math.min(from + RODAS.times[s] * h, to), end, q, stage);
      combine(stage, RODAS.c[s], stages, 1 / h);
      for (let i = 0; model.isTimed && i < size; i++) {
        if (Number.isFinite(J[i][size])) stage[i] += h * RODAS.byTime[s] * J[i][size];
      }
      system.solve(stage);
    });
    combine(end, [1], [this.error]);
    const bend = combine(new Float64Array(size), RODAS.bend, stages);
    const twist = combine(new Float64Array(size), RODAS.twist, stages);
    return { from, to, h, x, end, bend, twist, q };
  }
}

// A step across an instant, in which nothing moves.
function idleStep(from, to, x, q) {
  const zero = new Float64Array(x.length);
  return { from, to, h: to - from, x, end: x, bend: zero, twist: zero, q };
}

function stateWithin({ from, h, x, end, bend, twist }, t) {
  const s = (t - from) / h, state = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    state[i] = x[i] + s * (end[i] - x[i] + (1 - s) * (bend[i] + s * twist[i]));
  }
  return state;
}
