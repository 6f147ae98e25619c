// The play button of a time slider. It keeps to the clock, and skips what cannot be drawn in time.
import { button } from "./dom.js";

const STEPS_WITHOUT_MOTION = 12;
const SCREEN_FRAME = 1000 / 60;
const LONGEST_WAIT = 250; // milliseconds: after a longer one the clock goes on where it was

export class Player {
  // The slider is control number `index`. `moveTo(position)` moves it and asks for its picture.
  constructor({ texts, seconds, start }, index, moveTo, onPause) {
    Object.assign(this, { index, moveTo, onPause, last: texts.length - 1, shown: start, playing: false });
    this.speed = this.last / (1000 * seconds);
    this.stride = Math.ceil(this.speed * SCREEN_FRAME); // no screen would show the stops between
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
    const place = this.shown === this.last ? 0 : Math.ceil(this.shown / this.stride) * this.stride;
    Object.assign(this, { playing: true, asked: this.shown, place });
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
    const due = Math.min(this.place - (this.place % this.stride), this.last);
    if (this.asked !== this.shown) return; // one request at a time, so none can queue
    if (due !== this.shown) this.moveTo(this.asked = due);
    else if (due === this.last) this.pause();
  }

  // The next positions that will be asked for, if every picture comes in time.
  following(position, count) {
    const first = position - (position % this.stride) + this.stride;
    const stops = Array.from({ length: count }, (_, n) => Math.min(first + n * this.stride, this.last));
    return [...new Set(stops)].filter((stop) => stop > position);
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
