// The splitting integrator, as in nlsplit/kernels/reference.py.
// Both flows add an increment (exp(-iθ) - 1)ψ, so that round-off does not drain the mass.
import { shifted, transformOf } from "./fft.js";
import { repeatCompiled } from "./kernel.js";

export class Stepper {
  // `re` and `im` hold the coefficients for j = -K, ..., K-1.
  constructor(re, im, { a, b }, h, { kappa, power }) {
    const size = re.length;
    this.re = shifted(re);
    this.im = shifted(im);
    this.valuesRe = new Float64Array(size);
    this.valuesIm = new Float64Array(size);
    this.changeRe = new Float64Array(size);
    this.changeIm = new Float64Array(size);
    this.transform = transformOf(size);
    this.power = power;
    const frequencies = shifted(re.map((_, n) => (n - size / 2) ** 2));
    const stage = (a, b) => ({
      strength: b * h * kappa,
      linear: a !== 0,
      cosLessOne: frequencies.map((omega) => -2 * Math.sin((a * h * omega) / 2) ** 2),
      sin: frequencies.map((omega) => Math.sin(a * h * omega)),
    });
    // In a composition the last flow acts first.
    const stages = a.map((_, r) => stage(a[r], b[r])).reverse();
    // If a step opens with a linear flow, that merges with the one that closed the step before.
    const merges = b.at(-1) === 0;
    this.opening = merges ? [stages.shift()] : [];
    this.repeated = merges ? [...stages.slice(0, -1), stage(a[0] + a.at(-1), b[0])] : stages;
    this.closing = stages;
  }

  advance(steps) {
    if (steps === 0) return;
    this.apply(this.opening);
    if (!repeatCompiled(this, this.repeated, steps - 1)) {
      for (let step = 1; step < steps; step++) this.apply(this.repeated);
    }
    this.apply(this.closing);
  }

  apply(stages) {
    for (const stage of stages) {
      if (stage.strength !== 0) this.nonlinearFlow(stage.strength);
      if (stage.linear) this.linearFlow(stage.cosLessOne, stage.sin);
    }
  }

  // Turn each coefficient at its own frequency.
  linearFlow(cosLessOne, sin) {
    const { re, im } = this;
    for (let j = 0; j < re.length; j++) {
      const x = re[j], y = im[j];
      re[j] = x + (cosLessOne[j] * x + sin[j] * y);
      im[j] = y + (cosLessOne[j] * y - sin[j] * x);
    }
  }

  // Turn each grid value by an angle that its modulus sets.
  nonlinearFlow(strength) {
    const { re, im, valuesRe, valuesIm, changeRe, changeIm, power } = this;
    const size = re.length;
    this.transform.backward(re, im, valuesRe, valuesIm);
    for (let m = 0; m < size; m++) {
      const x = valuesRe[m], y = valuesIm[m];
      const density = x * x + y * y;
      const angle = strength * (power === 1 ? density : density ** power);
      const q = angle * angle;
      let sin, cosLessOne;
      if (q < 1e-3) {
        // Four terms of Taylor's series are exact to round-off here, and much faster.
        sin = angle * (1 - q * (1 / 6 - q * (1 / 120 - q * (1 / 5040))));
        cosLessOne = -q * (1 / 2 - q * (1 / 24 - q * (1 / 720 - q * (1 / 40320))));
      } else {
        const half = Math.sin(angle / 2);
        sin = Math.sin(angle);
        cosLessOne = -2 * half * half;
      }
      valuesRe[m] = cosLessOne * x + sin * y;
      valuesIm[m] = cosLessOne * y - sin * x;
    }
    this.transform.forward(valuesRe, valuesIm, changeRe, changeIm);
    const weight = 1 / size;
    for (let j = 0; j < size; j++) {
      re[j] += weight * changeRe[j];
      im[j] += weight * changeIm[j];
    }
  }
}
