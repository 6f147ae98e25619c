// What a picture is compared with: the ghost of the one before it, and the settings that are pinned.
// Each of these is a frame, { picture, positions }, where the positions are those of the controls.

export const MOST_PINS = 3;
const GHOST = { opacity: 0.35, hollow: true };
const PIN_OPACITY = 0.65;
// A lone curve takes a colour of its own when pinned. Several keep theirs, and take a pattern.
const PIN_COLORS = ["#009e73", "#cc79a7", "#e69f00", "#8a5cd6", "#56b4e9", "#999933"];
const PIN_DASHES = [[3, 2], [9, 2, 2, 2], [1.5, 4]];
const PIN_CORNERS = [4, 3, -3]; // of their markers: a diamond, and triangles up and down

const sameNumbers = (u, v) => u.length === v.length && u.every((x, n) => Object.is(x, v[n]));
const curvesOf = (plot) => plot.layers.filter(({ kind }) => kind === "line");
// A curve is judged against its own marks, so those go along with it.
const strokesOf = (plot) => plot.layers.filter(({ kind }) => ["line", "hline", "vline"].includes(kind));
const coincide = (u, v) => u.kind === v.kind && ["x", "y", "at"].every((key) => sameNumbers(u[key] ?? [], v[key] ?? []));

export class Comparison {
  constructor(controls) {
    Object.assign(this, { controls, shown: null, finished: null, ghost: null, pins: [] });
    this.gestureBegan();
  }

  // A drag makes many pictures. Its ghost stays the one that it started from.
  gestureBegan() {
    Object.assign(this, { dragging: false, moved: false });
  }

  gestureContinued() {
    this.dragging = true;
  }

  show(frame, isFinished) {
    if (this.shown && !sameNumbers(frame.positions, this.shown.positions)) {
      if (!(this.dragging && this.moved)) this.ghost = this.finished;
      this.moved = true;
    }
    this.shown = frame;
    if (isFinished) this.finished = frame;
  }

  dropGhost() {
    this.ghost = null;
    if (this.finished !== this.shown) this.finished = null;
  }

  clear() {
    this.dropGhost();
    this.pins = [];
  }

  get hasCurves() {
    return this.shown.picture.plots.some((plot) => curvesOf(plot).length);
  }

  pinOf({ positions }) {
    return this.pins.find((pin) => sameNumbers(pin.positions, positions));
  }

  togglePin() {
    const pin = this.pinOf(this.shown);
    const slot = [...PIN_DASHES.keys()].find((n) => !this.pins.some((other) => other.slot === n));
    this.pins = pin ? this.pins.filter((other) => other !== pin) : [...this.pins, { ...this.shown, slot }];
  }

  // A frame's setting in words: where it differs from the one on show, or else all of it.
  setting({ positions }) {
    const all = this.controls.map(({ label, texts }, n) => `${label}: ${texts[positions[n]]}`);
    const different = all.filter((_, n) => positions[n] !== this.shown.positions[n]);
    return (different.length ? different : all).join("; ");
  }

  // The picture on show, with the other frames' curves under its own.
  get picture() {
    const { ghost, shown, pins } = this;
    const haunts = ghost && !this.pinOf(ghost) && !sameNumbers(ghost.positions, shown.positions);
    const frames = haunts ? [ghost, ...pins] : pins;
    const plots = shown.picture.plots.map((plot, n) =>
      frames.reduceRight((under, frame) => this.overlaid(under, plot, frame, n), { ...plot, compared: [] })
    );
    return { ...shown.picture, plots };
  }

  overlaid(plot, own, frame, n) {
    const other = frame.picture.plots[n];
    if (!other || !sameAxes(own, other)) return plot;
    const changed = strokesOf(other).filter((stroke) => !strokesOf(own).some((shown) => coincide(shown, stroke)));
    const isShown = sameNumbers(frame.positions, this.shown.positions);
    if (!(isShown ? curvesOf(other) : changed).length) return plot;

    const pinned = "slot" in frame;
    const look = pinned ? pinLook(frame.slot, own, changed) : GHOST;
    const label = `${pinned ? "pinned" : "before"} (${this.setting(frame)})`;
    const curves = changed.map((curve) => ({
      ...curve,
      ...look,
      label: [curve.label, label].filter(Boolean).join(", "),
      borrowed: true,
    }));
    const hasLines = curves.some(({ style }) => style !== "none");
    const lone = curves.length === 1 ? curves[0] : { color: "#808080", style: hasLines ? "solid" : "none" };
    const entry = { ...lone, ...look, label, markers: curves.some(({ markers }) => markers) };
    const [x, y] = ["x", "y"].map((name) => ({ ...plot[name], limits: union(plot[name], other[name]) }));
    return { ...plot, x, y, layers: [...curves, ...plot.layers], compared: [entry, ...plot.compared] };
  }
}

// Curves belong together only if both axes measure the same thing in the same way.
function sameAxes(first, second) {
  return ["x", "y"].every((name) => ["label", "log"].every((key) => first[name][key] === second[name][key]));
}

// An end that either axis leaves to its data stays free.
function union(first, second) {
  return [Math.min, Math.max].map((outer, n) => {
    const ends = [first, second].map(({ limits }) => limits?.[n] ?? null);
    return ends.includes(null) ? null : outer(...ends);
  });
}

function pinLook(slot, plot, curves) {
  const free = PIN_COLORS.filter((color) => !plot.layers.some((layer) => layer.color === color));
  const marker = { hollow: true, corners: PIN_CORNERS[slot] };
  if (curves.length === 1 && free[slot]) return { color: free[slot], ...marker };
  return { opacity: PIN_OPACITY, dash: PIN_DASHES[slot], ...marker };
}
