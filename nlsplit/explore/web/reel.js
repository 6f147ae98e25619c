// The pictures that a notebook fetches ahead while it plays. Asking the kernel for each in its
// turn would be too slow, and more so when the kernel is far away.

const SECONDS_AT_A_TIME = 0.4;

export class Reel {
  // `fetch(positions)` asks the kernel for some positions of the time slider.
  constructor(player, fetch, show) {
    Object.assign(this, { player, fetch, show, frames: new Map(), wanted: null, fetching: false });
    this.length = Math.ceil((1000 * SECONDS_AT_A_TIME * player.speed) / player.stride);
  }

  want(position) {
    this.wanted = position;
    queueMicrotask(() => this.turn()); // the player asks while the last picture is being shown
  }

  received(frames) {
    this.fetching = false;
    for (const frame of frames) this.frames.set(frame.positions[this.player.index], frame);
    this.turn();
  }

  // The other controls have moved, or the playing is over.
  discard() {
    this.frames.clear();
    this.turn();
  }

  turn() {
    const { frames, player, wanted } = this;
    if (!player.playing) return frames.clear();
    const due = wanted ?? player.shown, frame = frames.get(wanted);
    if (frame) {
      this.wanted = null;
      for (const position of frames.keys()) if (position <= due) frames.delete(position);
      this.show(frame);
    }
    if (this.fetching) return;
    const coming = player.following(due, 2 * this.length).filter((position) => !frames.has(position));
    if (wanted !== null && !frame) coming.unshift(wanted);
    const nearTheEnd = coming.at(-1) === player.last;
    if (player.playing && (coming.length >= this.length || nearTheEnd || this.wanted !== null)) {
      this.fetching = true;
      this.fetch(coming.slice(0, this.length));
    }
  }
}
