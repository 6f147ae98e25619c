// One figure of a page: its controls, its worker and its view.
// WORKER_SOURCE is worker.js with its imports: a worker made from text also runs from file://.
import { Controls } from "./controls.js";
import { View } from "./view.js";

export class Figure {
  // `name` stands for the figure in the address. A static picture has none.
  constructor(root, name) {
    Object.assign(this, { root, ticket: 0 });
    root.querySelector(".nlsplit-why")?.remove();
    this.declared = JSON.parse(root.dataset.controls ?? "[]");
    const file = name ?? (root.closest("figure")?.id || "figure");
    this.view = new View(root, file, this.declared, (positions) => this.moveTo(positions));
    if (name) {
      root.id = `explorer-${name}`;
      this.controls = new Controls(name, root.id, this.declared, this.view, (afresh) => this.request(afresh));
      root.prepend(this.controls.element);
    }
    if (!window.Worker || !window.DecompressionStream) this.view.giveUp("this browser is too old to draw it.");
    else if (typeof loadUPlot === "undefined") this.view.giveUp("the script uplot.js has not loaded.");
  }

  moveTo(positions) {
    this.controls.moveTo(positions);
    this.request();
  }

  // A link is there to compare. If the figure has no picture yet, that comes first, as the ghost.
  followLink(positions) {
    if (this.view.comparison.finished || this.linkWaits) return this.moveTo(positions);
    if (this.root.dataset.state === "waiting") this.request();
    this.controls.moveTo(positions);
    if (this.root.dataset.state === "computing") this.linkWaits = true;
    else this.request();
  }

  // A picture that is asked for `afresh` gets no ghost.
  request(afresh = false) {
    this.linkWaits = false;
    if (this.view.gaveUp) return;
    try {
      this.worker ??= this.startWorker();
    } catch (error) {
      return this.view.giveUp(`the browser refused to compute it: ${error.message}`);
    }
    this.view.wait();
    this.worker.postMessage({ ticket: ++this.ticket, positions: this.controls?.positions ?? [], afresh });
  }

  startWorker() {
    Figure.workerAddress ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    const worker = new Worker(Figure.workerAddress);
    worker.onmessage = ({ data }) => this.receive(data);
    worker.onerror = ({ message }) =>
      this.view.giveUp(`the script that computes it has not started${message ? `: ${message}` : "."}`);
    worker.postMessage({ payload: this.root.querySelector("script").textContent });
    return worker;
  }

  // The answer to an earlier request is drawn too: that keeps the picture moving during a drag.
  receive(answer) {
    if (this.view.gaveUp) return;
    if (this.linkWaits && !(answer.progress < 1)) this.request();
    const isNewest = answer.ticket === this.ticket;
    if (answer.unreadable) this.view.giveUp(`its data cannot be read: ${answer.error}`);
    else if (answer.error === undefined) this.view.show({ ...answer, isNewest });
    else if (isNewest) this.view.fail(answer.error);
    if (!this.controls && answer.progress === 1) this.worker.terminate();
  }
}
