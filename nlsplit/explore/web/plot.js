// Draw one plot with uPlot (Leon Sorokin, MIT licence).
// Its scales all run from 0 to 1, so that 10⁻³⁰ is drawn as safely as 1; scales.js maps onto them.
import { legendEntry, series } from "./curves.js";
import { element } from "./dom.js";
import { addHover } from "./hover.js";
import { BAR, drawMap } from "./map.js";
import { axisScale, colorScale, place } from "./scales.js";

const FONT = "12px system-ui, sans-serif";
const LETTER = 6.8; // pixels, about
const LABEL_ROOM = 18;
const X_AXIS_ROOM = 26;
const PADDING = 8;
const GREY = "#808080";

const libraries = new Map(); // a copy of uPlot for each resolution
const ruler = element("canvas").getContext("2d");
const widest = (ticks) => LETTER * Math.max(0, ...ticks.map(([, text]) => text.length));

// The given ticks, or as many round ones as fit when each needs `room(ticks)` pixels.
function chooseTicks(scale, given, length, room) {
  let ticks = given?.map(([at, text]) => [place(at, scale.log), text]);
  for (let most = 6; !ticks; most--) {
    const tried = scale.ticks(most);
    if (most === 2 || tried.length * room(tried) <= length) ticks = tried;
  }
  const fractions = ticks.map(([at, text]) => [scale.fraction(at), text]);
  return fractions.filter(([fraction]) => Math.abs(fraction - 0.5) < 0.5001);
}

// A canvas does not wrap a label, so a long one shrinks to the pixels that it has.
function fontToFit(label, pixels) {
  ruler.font = FONT;
  const size = Math.floor((12 * pixels) / ruler.measureText(label).width);
  return FONT.replace("12", Math.min(Math.max(size, 8), 12));
}

function axisOptions(scale, label, ticks, size, length, ink, grid) {
  return {
    scale,
    label: label || " ",
    size,
    stroke: ink,
    font: FONT,
    labelFont: fontToFit(label, length + 2 * PADDING),
    labelSize: LABEL_ROOM,
    gap: 3,
    splits: () => ticks.map(([fraction]) => fraction),
    values: () => ticks.map(([, text]) => text),
    ticks: { stroke: GREY, width: 1, size: 4 },
    grid: { show: grid, stroke: `${GREY}33`, width: 1 },
  };
}

// Fill `panel` with a plot that is `width` pixels wide. Return the chart, to be destroyed later.
export function drawPlot(panel, plot, width, { ink, ratio }) {
  const map = plot.layers.find(({ kind }) => kind === "map");
  const others = plot.layers.filter((layer) => layer !== map);
  const scales = { x: axisScale(plot, "x"), y: axisScale(plot, "y"), bar: map && colorScale(map) };

  const yTicks = chooseTicks(scales.y, plot.y.ticks, Infinity, () => 0);
  const barTicks = map ? chooseTicks(scales.bar, null, Infinity, () => 0) : [];
  const left = Math.max(widest(yTicks), 5 * LETTER) + 10;
  const right = map ? BAR.gap + BAR.width + Math.max(widest(barTicks), 4 * LETTER) + 8 : 0;
  const beside = left + LABEL_ROOM + (map ? right + LABEL_ROOM : 2 * PADDING);
  const boxWidth = Math.max(Math.min(width - beside, plot.square ? 340 : Infinity), 40);
  const boxHeight = plot.square ? boxWidth : Math.min(Math.max(0.4 * width, 200), 270);
  const xTicks = chooseTicks(scales.x, plot.x.ticks, 1.15 * boxWidth, (ticks) => widest(ticks) + 14);

  const axes = [
    axisOptions("x", plot.x.label, xTicks, X_AXIS_ROOM, boxWidth + 2 * PADDING, ink, !map),
    axisOptions("y", plot.y.label, yTicks, left, boxHeight, ink, !map),
  ];
  if (map) {
    const bar = axisOptions("y", map.label, barTicks, right, boxHeight, ink, false);
    axes.push({ ...bar, side: 1, gap: BAR.gap + BAR.width + 4, ticks: { show: false } });
  }
  const options = {
    title: plot.title || undefined,
    width: Math.floor(boxWidth + beside),
    height: Math.round(boxHeight + X_AXIS_ROOM + LABEL_ROOM + PADDING),
    padding: [PADDING, map ? 0 : 2 * PADDING, 0, 0],
    scales: { x: { time: false, range: [0, 1] }, y: { range: [0, 1] } },
    axes,
    series: [{}, ...others.map((layer) => series(layer, scales, ratio))],
    legend: { show: false },
    cursor: { show: false },
    hooks: { drawAxes: map ? [(chart) => drawMap(chart, map, scales, ratio)] : [] },
  };
  if (!libraries.has(ratio)) libraries.set(ratio, loadUPlot(ratio));
  const uPlot = libraries.get(ratio);
  const chart = new uPlot(options, options.series.map(() => [0, 1]), panel);
  addHover(chart.over, plot, scales);
  const named = others.filter(({ label, borrowed }) => label && !borrowed);
  const entries = [...named, ...plot.compared].map((layer) => legendEntry(layer, ratio));
  panel.append(element("ul", { className: "nlsplit-legend" }, ...entries));
  return chart;
}
