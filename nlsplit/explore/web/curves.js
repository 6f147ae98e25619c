// Lines, marks and spans, on a uPlot chart and as entries of a legend.
import { element } from "./dom.js";
import { place } from "./scales.js";

const DASHES = { solid: [], dashed: [7, 4], dotted: [2, 3], none: [] };
const LINE_WIDTH = 1.6;
const MARKER = 3;
const SAMPLE = { width: 24, height: 12 };
const FAR = 1000; // box widths: a canvas drops a path whose points are absurdly far away

// A function from a value on an axis to a pixel of the canvas.
function pixels(chart, scale, name) {
  return (value) => {
    const fraction = scale.fraction(place(value, scale.log));
    return chart.valToPos(Math.min(Math.max(fraction, -FAR), FAR), name, true);
  };
}

// uPlot's own paths need one sorted x for all series. Ours may each run back and forth.
function paths(layer, chart, scales, ratio) {
  const [toX, toY] = ["x", "y"].map((name) => pixels(chart, scales[name], name));
  const { left, top, width, height } = chart.bbox;
  const stroke = new Path2D(), fill = new Path2D();
  const segment = (x0, y0, x1, y1) => {
    stroke.moveTo(x0, y0);
    stroke.lineTo(x1, y1);
  };
  if (layer.kind === "vline") layer.at.map(toX).forEach((x) => segment(x, top, x, top + height));
  if (layer.kind === "hline") layer.at.map(toY).forEach((y) => segment(left, y, left + width, y));
  if (layer.kind === "span") {
    const end = ([x]) => (Number.isNaN(toX(x)) ? left + (x > 0 ? width : 0) : toX(x));
    fill.rect(end(layer.start), top, end(layer.end) - end(layer.start), height);
  }
  if (layer.kind === "line") {
    const radius = MARKER * ratio;
    let joined = false;
    layer.x.forEach((value, n) => {
      const x = toX(value), y = toY(layer.y[n]);
      const shown = Number.isFinite(x + y);
      if (shown && layer.style !== "none") stroke[joined ? "lineTo" : "moveTo"](x, y);
      if (shown && layer.markers) addMarker(fill, x, y, radius, layer);
      joined = shown;
    });
  }
  return { stroke, fill };
}

function addMarker(path, x, y, radius, { hollow, corners }) {
  const outline = (size, turn) => {
    if (!corners) {
      path.moveTo(x + size, y);
      return path.arc(x, y, size, 0, 2 * Math.PI * turn, turn < 0);
    }
    const reach = 1.5 * size * Math.sign(corners);
    for (let n = 0; n <= Math.abs(corners); n++) {
      const angle = (2 * Math.PI * turn * n) / Math.abs(corners);
      path[n ? "lineTo" : "moveTo"](x + reach * Math.sin(angle), y - reach * Math.cos(angle));
    }
  };
  outline(radius, 1);
  if (hollow) outline(0.55 * radius, -1); // the other way round, which cuts it out
}

// A curve from another setting may have its own `opacity` and `dash`, and `hollow` markers with `corners`.
function colorOf({ color, kind, opacity = kind === "span" ? 0.18 : 1 }) {
  return color + Math.round(255 * opacity).toString(16).padStart(2, "0");
}

const dashOf = (layer, ratio) => (layer.dash ?? DASHES[layer.style] ?? []).map((length) => length * ratio);

export function drawLayer(chart, layer, scales, ratio) {
  const { ctx, bbox } = chart, { stroke, fill } = paths(layer, chart, scales, ratio);
  ctx.save(); // uPlot counts on finding the context as it left it
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.fillStyle = ctx.strokeStyle = colorOf(layer);
  ctx.lineWidth = LINE_WIDTH * ratio;
  ctx.lineJoin = "bevel";
  ctx.setLineDash(dashOf(layer, ratio));
  ctx.fill(fill);
  ctx.stroke(stroke);
  ctx.restore();
}

export function legendEntry(layer, ratio) {
  const { width, height } = SAMPLE;
  const sample = element("canvas", { className: "nlsplit-sample", width: width * ratio, height: height * ratio });
  const context = sample.getContext("2d");
  context.scale(ratio, ratio);
  context.fillStyle = context.strokeStyle = colorOf(layer);
  context.lineWidth = 2;
  context.setLineDash(dashOf(layer, 1));
  if (layer.kind === "span") context.fillRect(0, 0, width, height);
  else if (layer.style !== "none") context.stroke(new Path2D(`M 0 ${height / 2} h ${width}`));
  const marker = new Path2D();
  if (layer.markers) addMarker(marker, width / 2, height / 2, MARKER + 0.5, layer);
  context.fill(marker);
  return element("li", {}, sample, layer.label);
}
