// All that a figure looks like in the book and in a notebook, apart from its controls.
// Its element tells its state: data-state is "waiting", "computing", "drawn", "failed", or "still"
// if it cannot be drawn at all. The property `picture` holds the numbers on show.
import { Comparison, MOST_PINS } from "./comparison.js";
import { button, element } from "./dom.js";
import { drawPicture } from "./panels.js";
import { Player } from "./player.js";
import { addCopyButton, saveButtons } from "./tools.js";

const PATIENCE = 400; // milliseconds before a wait is mentioned

export class View {
  // `moveTo(positions)` moves the controls whose positions are not null, and asks for the picture.
  constructor(root, name, controls, moveTo) {
    Object.assign(this, { root, charts: [], comparison: new Comparison(controls) });
    this.plots = element("div", { className: "nlsplit-plots", role: "img" });
    this.note = element("p", { className: "nlsplit-note", role: controls.length ? "status" : null });
    this.saving = saveButtons(name, this.comparison);
    const parts = [
      element("div", { className: "nlsplit-view" }, this.plots, this.note),
      element("div", { className: "nlsplit-save" }, ...this.saving),
    ];
    const fold = root.querySelector(".nlsplit-code");
    for (const part of parts) root.insertBefore(part, fold);
    if (fold) addCopyButton(fold.querySelector("pre"));

    this.pinButton = this.comparingButton("Pin", () => this.comparison.togglePin());
    this.clearButton = this.comparingButton("Clear", () => this.comparison.clear());
    this.clearButton.title = "Take away the earlier and the pinned curves";
    this.time = controls.findIndex(({ seconds }) => seconds);
    if (this.time >= 0) {
      const moveTime = (position) => moveTo(controls.map((_, n) => (n === this.time ? position : null)));
      this.player = new Player(controls[this.time], moveTime, () => this.setState(root.dataset.state));
    }
    this.setState("waiting");
    this.watch();
  }

  comparingButton(text, change) {
    return button(text, () => {
      change();
      this.draw();
    });
  }

  watch() {
    this.listening = new AbortController();
    const { comparison } = this, options = { capture: true, signal: this.listening.signal };
    addEventListener("pointerdown", () => comparison.gestureBegan(), options);
    addEventListener("pointermove", ({ buttons }) => buttons && comparison.gestureContinued(), options);
    const pressed = ({ repeat }) => (repeat ? comparison.gestureContinued() : comparison.gestureBegan());
    addEventListener("keydown", pressed, options);

    // Drawing changes the height, which must not happen while sizes are being reported.
    this.resized = new ResizeObserver(() => requestAnimationFrame(() => this.refresh()));
    this.resized.observe(this.root);
    this.themed = new MutationObserver(() => this.refresh());
    this.themed.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    // A notebook's theme gives no such sign. But the note's colour follows it, in a transition.
    this.note.addEventListener("transitionend", () => this.refresh(), options);
  }

  refresh() {
    if (this.root.clientWidth !== this.width || getComputedStyle(this.root).color !== this.ink) this.draw();
  }

  close() {
    this.player?.pause();
    this.listening.abort();
    this.resized.disconnect();
    this.themed.disconnect();
    for (const chart of this.charts.splice(0)) chart.destroy();
  }

  wait() {
    this.setState("computing");
    this.mention ??= setTimeout(() => (this.note.textContent = "Computing…"), PATIENCE);
  }

  // `progress` is below 1 while the run goes on. `isNewest` tells that no other picture is due.
  show({ picture, positions, progress = 1, isNewest = true, afresh = false }) {
    this.answered();
    const played = this.player?.awaits(positions[this.time]);
    if (picture) this.comparison.show({ picture, positions }, progress === 1);
    if (afresh || played) this.comparison.dropGhost();
    this.root.picture = this.comparison.shown?.picture;
    this.note.textContent = progress < 1 ? `Computing… ${Math.floor(100 * progress)}%` : picture.note;
    this.setState(isNewest && progress === 1 ? "drawn" : "computing");
    if (progress === 1) this.player?.arrived(positions[this.time]);
    this.draw();
    this.root.dispatchEvent(new Event("picture"));
  }

  fail(reason) {
    this.answered();
    this.player?.pause();
    this.note.textContent = `No picture for these values: ${reason}`;
    this.setState("failed");
  }

  // Nothing can be drawn, for any values. The still picture comes back, if there is one.
  giveUp(reason) {
    this.answered();
    this.close();
    this.root.classList.remove("nlsplit-alive");
    this.root.dataset.state = "still";
    const why = element("p", { className: "nlsplit-why", role: "status" });
    const still = this.root.querySelector(".nlsplit-still");
    why.append(`${still ? "This is a still picture" : "There is no picture"}, because ${reason}`);
    (still ?? this.root).append(why);
  }

  get gaveUp() {
    return this.root.dataset.state === "still";
  }

  answered() {
    clearTimeout(this.mention);
    this.mention = null;
  }

  setState(state) {
    if (this.gaveUp) return;
    this.root.dataset.state = state;
    this.note.ariaBusy = String(state === "computing" || Boolean(this.player?.playing));
    for (const save of this.saving) save.ariaDisabled = String(state !== "drawn");
    const { shown, finished, pins, ghost } = this.comparison;
    const isPinned = Boolean(shown && this.comparison.pinOf(shown));
    const isFull = !isPinned && pins.length === MOST_PINS;
    this.pinButton.ariaPressed = String(isPinned);
    this.pinButton.ariaDisabled = String(!shown || shown !== finished || state === "failed" || isFull);
    this.pinButton.title = isFull ? `At most ${MOST_PINS} settings can be pinned` : "Keep these curves to compare";
    this.clearButton.ariaDisabled = String(!ghost && !pins.length);
    this.pinButton.hidden = this.clearButton.hidden = Boolean(shown) && !this.comparison.hasCurves;
  }

  draw() {
    const width = this.root.clientWidth;
    if (!this.comparison.shown || !width || this.gaveUp) return;
    Object.assign(this, { width, ink: getComputedStyle(this.root).color });
    const { picture } = this.comparison, old = this.charts;
    try {
      this.charts = drawPicture(this.plots, picture, width, { ink: this.ink, ratio: devicePixelRatio });
    } catch (error) {
      return this.giveUp(`drawing failed: ${error.message}`);
    }
    for (const chart of old) chart.destroy();
    const compared = new Set(picture.plots.flatMap((plot) => plot.compared.map(({ label }) => label)));
    this.plots.ariaLabel = picture.alt + (compared.size ? ` Also shown: ${[...compared].join(", ")}.` : "");
    this.root.classList.add("nlsplit-alive");
    this.setState(this.root.dataset.state);
  }
}
