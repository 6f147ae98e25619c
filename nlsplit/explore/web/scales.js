// The limits and ticks of an axis, by the rules of nlsplit/explore/pictures/scales.py.
// A logarithmic axis is a linear axis of exponents, so both are drawn alike.

const MARGIN = 0.04;
const TINY = 1e-290;
const HUGE = 1e290;

// Where a value lies on an axis; NaN if the axis cannot show it.
export function place(value, log) {
  if (!(value > (log ? TINY : -HUGE) && value < HUGE)) return NaN;
  return log ? Math.log10(value) : value;
}

export const places = (values, log) => Float64Array.from(values, (value) => place(value, log));

// The edges of the cells that have these centres.
export function edges(centres) {
  if (centres.length === 1) return [centres[0] - 0.5, centres[0] + 0.5];
  const middles = centres.slice(1).map((centre, n) => (centre + centres[n]) / 2);
  return [2 * centres[0] - middles[0], ...middles, 2 * centres.at(-1) - middles.at(-1)];
}

class Scale {
  constructor(lists, log, limits, margin) {
    let low = Infinity, high = -Infinity;
    for (const list of lists) {
      for (const at of list) {
        if (at < low) low = at;
        if (at > high) high = at;
      }
    }
    if (low > high) [low, high] = [0, 1];
    const fixed = (limits ?? [null, null]).map((end) => place(end ?? NaN, log));
    let [freeLow, freeHigh] = fixed.map(Number.isNaN);
    if (!freeLow) low = fixed[0];
    if (!freeHigh) high = fixed[1];
    let room = margin * (high - low);
    if (high - low <= 1e-14 * Math.max(Math.abs(low), Math.abs(high), log ? 1 : TINY)) {
      low = high = freeLow ? high : low; // flat, or all past a limit
      room = log || Math.abs(low) < TINY ? 0.5 : Math.abs(low) / 10;
      freeHigh ||= !freeLow;
    }
    Object.assign(this, { low: low - room * freeLow, high: high + room * freeHigh, log });
  }

  // How far along the axis a place is: 0 at its start and 1 at its end.
  fraction(at) {
    return (at - this.low) / (this.high - this.low);
  }

  // At most about `most` round places, each as [place, text].
  ticks(most) {
    const { low, high } = this;
    if (!this.log) return linearTicks(low, high, most, this.whole);
    const decades = integers(Math.floor(low), Math.floor(high));
    const powers = decades.filter((n) => n >= low);
    if (powers.length >= 2) {
      const stride = Math.ceil(powers.length / most);
      return powers.filter((n) => n % stride === 0).map((n) => [n, powerOfTen(n)]);
    }
    const inside = decades
      .flatMap((n) => [1, 2, 5].map((m) => [n + Math.log10(m), tickText(m * 10 ** n, m * 10 ** n)]))
      .filter(([at]) => low <= at && at <= high);
    if (inside.length >= 2) return inside;
    return linearTicks(10 ** low, 10 ** high, most).map(([at, text]) => [Math.log10(at), text]);
  }
}

export function axisScale(plot, name) {
  const { log, limits } = plot[name];
  const data = plot.layers.filter((layer) => name in layer).map((layer) => layer[name]);
  const map = plot.layers.find((layer) => layer.kind === "map");
  if (name === "y" && !map) {
    data.push(...plot.layers.filter((layer) => layer.kind === "hline").map((layer) => layer.at));
  }
  const scale = map
    ? new Scale([edges(places(map[name], log))], log, limits, 0)
    : new Scale(data.map((values) => places(values, log)), log, limits, MARGIN);
  scale.whole = data.every((values) => values.every((value) => !(Math.abs(value % 1) > 0)));
  return scale;
}

export function colorScale({ values, log, limits, diverging }) {
  const all = places(values, log);
  return new Scale(diverging ? [all, all.map((at) => -at)] : [all], log, limits, 0);
}

function integers(first, last) {
  return Array.from({ length: last - first + 1 }, (_, n) => first + n);
}

function linearTicks(low, high, most, whole) {
  const least = Math.max((high - low) / most, whole && high - low >= 1 ? 1 : 0);
  const unit = 10 ** Math.floor(Math.log10(least));
  const step = unit * [1, 2, 5, 10].find((m) => m * unit >= least * (1 - 1e-9));
  const counts = integers(Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9));
  return counts.map((n) => [n * step, tickText(n * step, step)]);
}

function powerOfTen(exponent) {
  const raised = [...String(exponent)].map((letter) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[letter] ?? "⁻");
  return ["1", "10"][exponent] ?? `10${raised.join("")}`;
}

// Write a tick with just the digits that tell it from one a `step` away.
function tickText(value, step) {
  if (value === 0) return "0";
  const exponent = Math.floor(Math.log10(Math.abs(value)) + 1e-9);
  const last = Math.floor(Math.log10(step) + 1e-9);
  const text =
    exponent < 5 && (last >= -3 || exponent >= -2)
      ? value.toFixed(Math.max(0, -last))
      : `${(value / 10 ** exponent).toFixed(Math.max(0, exponent - last))}·${powerOfTen(exponent)}`;
  return text.replace("-", "−");
}
