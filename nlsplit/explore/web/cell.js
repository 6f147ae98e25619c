// The static pictures of a notebook. They are drawn as in the book, and need no kernel.
import { Figure } from "./figure.js";

const started = new Set();

export function startCells() {
  // A notebook replaces an output without a word, so we look for those that are gone.
  for (const figure of started) {
    if (figure.root.isConnected || figure.root.closest(".jp-Cell")) continue;
    figure.view.close();
    started.delete(figure);
  }
  for (const root of document.querySelectorAll(".nlsplit-figure[data-cell]:has(> script):not([data-state])")) {
    const figure = new Figure(root);
    started.add(figure);
    figure.request();
  }
}
