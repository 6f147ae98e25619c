// The play button of a time slider. It keeps to the clock, and skips what cannot be drawn in time.
import { button } from "./dom.js";

const STEPS_WITHOUT_MOTION = 12;
const LONGEST_WAIT = 250; // milliseconds: after a longer one the clock goes on where it was

export class Player {
  // `moveTo(position)` moves the slider and asks for its picture. `onPause` follows each pause.
  constructor({ texts, seconds, start }, moveTo, onPause) {
    Object.assign(this, { moveTo, onPause, last: texts.length - 1, shown: start, playing: false });
    this.speed = this.last / (1000 * seconds);
    this.calm = matchMedia("(prefers-reduced-motion: reduce)");
    this.calm.onchange = () => this.pause();
    this.button = button("", () => (this.playing ? this.pause() : this.play()));
    this.button.className = "nlsplit-play";
    this.label();
  }

  label() {
    const action = this.playing ? "Pause" : this.calm.matches ? "Step" : "Play";
    this.button.textContent = this.button.dataset.action = action;
  }

  play() {
    if (this.calm.matches) {
      const stop = (_, n) => Math.round((this.last * (n + 1)) / STEPS_WITHOUT_MOTION);
      return this.moveTo(Array.from({ length: STEPS_WITHOUT_MOTION }, stop).find((at) => at > this.shown) ?? 0);
    }
    Object.assign(this, { playing: true, asked: this.shown, place: this.shown === this.last ? 0 : this.shown });
    this.clock = performance.now();
    this.label();
    const tick = () => {
      this.frame = requestAnimationFrame(tick);
      this.advance();
    };
    tick();
  }

  pause() {
    cancelAnimationFrame(this.frame);
    const wasPlaying = this.playing;
    this.playing = false;
    this.label();
    if (wasPlaying) this.onPause();
  }

  advance() {
    const now = performance.now();
    this.place += this.speed * Math.min(now - this.clock, LONGEST_WAIT);
    this.clock = now;
    const due = Math.min(Math.floor(this.place), this.last);
    if (this.asked !== this.shown) return; // one request at a time, so none can queue
    if (due !== this.shown) this.moveTo(this.asked = due);
    else if (due === this.last) this.pause();
  }

  // After a pause, one picture may still be on its way.
  awaits(position) {
    return position === this.asked && position !== this.shown;
  }

  // A picture has arrived. If it is not one of ours, the reader has taken over the slider.
  arrived(position) {
    const ours = position === this.asked || position === this.shown;
    this.shown = position;
    if (this.playing) ours ? this.advance() : this.pause();
    if (!this.playing) this.asked = null;
  }
}
