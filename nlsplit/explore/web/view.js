// All that a figure looks like in the book and in a notebook, apart from its controls.
// Its element tells its state: data-state is "waiting", "computing", "drawn", "failed", or "still"
// if it cannot be drawn at all. The property `picture` holds the numbers on show.
import { Comparison, MOST_PINS } from "./comparison.js";
import { button, element, update } from "./dom.js";
import { Panels } from "./panels.js";
import { Player } from "./player.js";
import { addCopyButton, saveButtons } from "./tools.js";

const PATIENCE = 400; // milliseconds before a wait is mentioned

export class View {
  // `moveTo(positions)` moves the controls whose positions are not null, and asks for the picture.
  constructor(root, name, controls, moveTo) {
    Object.assign(this, { root, plots: new Panels(), comparison: new Comparison(controls), words: new Text() });
    this.note = element("p", { className: "nlsplit-note", role: controls.length ? "status" : null }, this.words);
    this.saving = saveButtons(name, this.comparison);
    const parts = [
      element("div", { className: "nlsplit-view" }, this.plots.element, this.note),
      element("div", { className: "nlsplit-save" }, ...this.saving),
    ];
    const fold = root.querySelector(".nlsplit-code");
    for (const part of parts) root.insertBefore(part, fold);
    if (fold) addCopyButton(fold.querySelector("pre"));

    this.pinButton = this.comparingButton("Pin", () => this.comparison.togglePin());
    this.clearButton = this.comparingButton("Clear", () => this.comparison.clear());
    this.clearButton.title = "Take away the earlier and the pinned curves";
    const time = controls.findIndex(({ seconds }) => seconds);
    this.atTime = (position) => controls.map((_, n) => (n === time ? position : null));
    if (time >= 0) {
      this.player = new Player(controls[time], time, (position) => moveTo(this.atTime(position)), () => {
        this.setState(root.dataset.state);
        root.dispatchEvent(new Event("pause"));
      });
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
    this.themed.observe(document.body, { attributeFilter: ["data-jp-theme-name", "data-vscode-theme-kind"] });
  }

  refresh() {
    // A hidden figure keeps its width: JupyterLab hides everything while it changes the theme.
    const width = this.root.clientWidth || this.width, ink = getComputedStyle(this.root).color;
    if (!width || (width === this.width && ink === this.ink)) return;
    Object.assign(this, { width, ink });
    this.draw();
  }

  close() {
    this.player?.pause();
    this.listening.abort();
    this.resized.disconnect();
    this.themed.disconnect();
    this.plots.destroy();
  }

  // A picture that no longer belongs to the controls fades, unless the next one comes soon.
  wait() {
    this.setState("computing");
    this.mention ??= setTimeout(() => {
      this.words.data = "Computing…";
      this.plots.element.classList.add("nlsplit-stale");
    }, PATIENCE);
  }

  // `progress` is below 1 while the run goes on. `isNewest` tells that no other picture is due.
  show({ picture, positions, progress = 1, isNewest = true, afresh = false }) {
    this.answered();
    const played = this.player?.awaits(positions[this.player.index]);
    if (picture) this.comparison.show({ picture, positions }, progress === 1);
    if (afresh || played) this.comparison.dropGhost();
    this.root.picture = this.comparison.shown?.picture;
    this.words.data = progress < 1 ? `Computing… ${Math.floor(100 * progress)}%` : picture.note;
    this.setState(isNewest && progress === 1 ? "drawn" : "computing");
    if (progress === 1) this.player?.arrived(positions[this.player.index]);
    this.draw();
    this.root.dispatchEvent(new Event("picture"));
  }

  fail(reason) {
    this.answered();
    this.player?.pause();
    this.words.data = `No picture for these values: ${reason}`;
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
    this.plots.element.classList.toggle("nlsplit-stale", false);
  }

  setState(state) {
    if (this.gaveUp) return;
    update(this.root.dataset, { state });
    // While it plays, a screen reader is spared the notes.
    const isPlaying = Boolean(this.player?.playing);
    update(this.note, { ariaBusy: String(state === "computing" || isPlaying) });
    const { shown, finished, pins, ghost } = this.comparison;
    const isWhole = Boolean(shown) && shown === finished && state !== "failed";
    for (const save of this.saving) update(save, { ariaDisabled: String(!isWhole) });
    const isPinned = Boolean(shown && this.comparison.pinOf(shown));
    const isFull = !isPinned && pins.length === MOST_PINS;
    const hidden = Boolean(shown) && !this.comparison.hasCurves;
    update(this.pinButton, {
      hidden,
      ariaPressed: String(isPinned),
      ariaDisabled: String(!isWhole || isFull),
      title: isFull ? `At most ${MOST_PINS} settings can be pinned` : "Keep these curves to compare",
    });
    update(this.clearButton, { hidden, ariaDisabled: String(!ghost && !pins.length) });
  }

  draw() {
    if (!this.width) return this.refresh();
    if (!this.comparison.shown || this.gaveUp) return;
    try {
      this.plots.draw(this.comparison.picture, this.width, { ink: this.ink, ratio: devicePixelRatio });
    } catch (error) {
      return this.giveUp(`drawing failed: ${error.message}`);
    }
    this.root.classList.toggle("nlsplit-alive", true);
    this.setState(this.root.dataset.state);
  }
}
