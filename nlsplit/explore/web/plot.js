// Draw one plot with uPlot (Leon Sorokin, MIT licence).
// Its scales all run from 0 to 1, so that 10⁻³⁰ is drawn as safely as 1; scales.js maps onto them.
import { drawLayer, legendEntry } from "./curves.js";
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

// `ticks` is a function, since they may change from one picture to the next.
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
    splits: () => ticks().map(([fraction]) => fraction),
    values: () => ticks().map(([, text]) => text),
    ticks: { stroke: GREY, width: 1, size: 4 },
    grid: { show: grid, stroke: `${GREY}33`, width: 1 },
  };
}

// The scales and ticks of a plot that is `width` pixels wide, and the frame that they need.
function measure(plot, width) {
  const map = plot.layers.find(({ kind }) => kind === "map");
  const scales = { x: axisScale(plot, "x"), y: axisScale(plot, "y"), bar: map && colorScale(map) };
  const y = chooseTicks(scales.y, plot.y.ticks, Infinity, () => 0);
  const bar = map ? chooseTicks(scales.bar, null, Infinity, () => 0) : [];
  const left = Math.max(widest(y), 5 * LETTER) + 10;
  const right = map ? BAR.gap + BAR.width + Math.max(widest(bar), 4 * LETTER) + 8 : 0;
  const beside = left + LABEL_ROOM + (map ? right + LABEL_ROOM : 2 * PADDING);
  const boxWidth = Math.max(Math.min(width - beside, plot.square ? 340 : Infinity), 40);
  const boxHeight = plot.square ? boxWidth : Math.min(Math.max(0.4 * width, 200), 270);
  const x = chooseTicks(scales.x, plot.x.ticks, 1.15 * boxWidth, (ticks) => widest(ticks) + 14);
  const labels = { title: plot.title, x: plot.x.label, y: plot.y.label, bar: map?.label };
  return { plot, map, scales, ticks: { x, y, bar }, frame: { labels, left, right, beside, boxWidth, boxHeight } };
}

// One plot with its legend. Its elements are kept for as long as they fit: new ones would make the
// browser work over the whole page, which is most of the time that a moving picture has.
export class Panel {
  constructor() {
    this.legend = element("ul", { className: "nlsplit-legend" });
    this.element = element("div", {}, this.legend);
    this.last = {};
  }

  changed(name, value) {
    const before = this.last[name];
    this.last[name] = JSON.stringify(value);
    return this.last[name] !== before;
  }

  draw(plot, width, pen) {
    this.now = measure(plot, width);
    const newTicks = this.changed("ticks", this.now.ticks);
    if (this.changed("frame", [this.now.frame, pen])) this.makeChart(pen);
    else this.chart.redraw(false, (this.ticksAreDue ||= newTicks));
    this.hideHover();
    const named = plot.layers.filter(({ label, kind, borrowed }) => label && kind !== "map" && !borrowed);
    const entries = [...named, ...plot.compared].map((layer) => ({ ...layer, x: null, y: null, at: null }));
    if (this.changed("legend", [entries, pen])) {
      this.legend.replaceChildren(...entries.map((entry) => legendEntry(entry, pen.ratio)));
    }
  }

  makeChart({ ink, ratio }) {
    const { map, frame: { labels, left, right, beside, boxWidth, boxHeight } } = this.now;
    const ticks = (name) => () => this.now.ticks[name];
    const axes = [
      axisOptions("x", labels.x, ticks("x"), X_AXIS_ROOM, boxWidth + 2 * PADDING, ink, !map),
      axisOptions("y", labels.y, ticks("y"), left, boxHeight, ink, !map),
    ];
    if (map) {
      const bar = axisOptions("y", labels.bar, ticks("bar"), right, boxHeight, ink, false);
      axes.push({ ...bar, side: 1, gap: BAR.gap + BAR.width + 4, ticks: { show: false } });
    }
    const options = {
      title: labels.title || undefined,
      width: Math.floor(boxWidth + beside),
      height: Math.round(boxHeight + X_AXIS_ROOM + LABEL_ROOM + PADDING),
      padding: [PADDING, map ? 0 : 2 * PADDING, 0, 0],
      scales: { x: { time: false, range: [0, 1] }, y: { range: [0, 1] } },
      axes,
      series: [{}, { paths: () => null, points: { show: false } }],
      legend: { show: false },
      cursor: { show: false },
      hooks: { draw: [(chart) => chart === this.chart && this.paint(ratio)] },
    };
    if (!libraries.has(ratio)) libraries.set(ratio, loadUPlot(ratio));
    const uPlot = libraries.get(ratio);
    this.destroy();
    this.chart = new uPlot(options, [[0, 1], [0, 1]], this.element);
    this.element.append(this.legend);
    this.hideHover = addHover(this.chart.over, () => this.now);
  }

  paint(ratio) {
    const { chart, now: { plot, map, scales } } = this;
    this.ticksAreDue = false;
    if (map) drawMap(chart, map, scales, ratio);
    for (const layer of plot.layers) if (layer !== map) drawLayer(chart, layer, scales, ratio);
  }

  destroy() {
    this.chart?.destroy();
  }
}
