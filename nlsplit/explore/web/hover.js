// Show the values of the point or the cell under the pointer, or under a finger.
import { element } from "./dom.js";
import { format } from "./format.js";
import { cellFinder } from "./map.js";
import { place } from "./scales.js";

const REACH = 24; // pixels

function nearestPoint(plot, scales, at, box) {
  let best = null, least = REACH;
  for (const layer of plot.layers.filter(({ kind }) => kind === "line")) {
    layer.x.forEach((x, n) => {
      const y = layer.y[n];
      const across = scales.x.fraction(place(x, scales.x.log));
      const up = scales.y.fraction(place(y, scales.y.log));
      const gap = Math.hypot((across - at.across) * box.width, (up - at.up) * box.height);
      if (gap < least) [least, best] = [gap, { x, y, across, up, label: layer.label }];
    });
  }
  return best;
}

function cellUnder(map, scales, at) {
  const column = cellFinder(map.x, scales.x)(at.across), row = cellFinder(map.y, scales.y)(at.up);
  const value = map.values[row * map.x.length + column];
  if (row < 0 || column < 0 || !Number.isFinite(value)) return null;
  const label = `${map.label || "value"}: ${format(value, ".3g")}`;
  return { x: map.x[column], y: map.y[row], ...at, label };
}

// `shown()` gives the plot that is on show. Return a function that hides the values.
export function addHover(area, shown) {
  const dot = element("div", { className: "nlsplit-dot", hidden: true });
  const tip = element("div", { className: "nlsplit-tip", hidden: true });
  area.append(dot, tip);
  area.onpointermove = area.onpointerdown = ({ clientX, clientY }) => {
    const { plot, map, scales } = shown();
    const box = area.getBoundingClientRect();
    const at = { across: (clientX - box.left) / box.width, up: (box.bottom - clientY) / box.height };
    const found = (map && cellUnder(map, scales, at)) ?? nearestPoint(plot, scales, at, box);
    dot.hidden = tip.hidden = !found;
    if (!found) return;
    const coordinates = ["x", "y"].map((name) => `${plot[name].label}: ${format(found[name], ".5g")}`);
    tip.textContent = [found.label, ...coordinates].filter(Boolean).join("\n");
    dot.style.left = `${100 * found.across}%`;
    dot.style.bottom = `${100 * found.up}%`;
    // The text keeps to the corner that is farthest from the point.
    tip.dataset.corner = `${found.up > 0.5 ? "bottom" : "top"} ${found.across > 0.5 ? "left" : "right"}`;
  };
  const hide = () => {
    if (!dot.hidden) dot.hidden = tip.hidden = true;
  };
  area.onpointerleave = ({ pointerType }) => pointerType === "mouse" && hide();
  return hide;
}
