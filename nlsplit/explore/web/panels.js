// The plots of a picture, in as many columns as fit.
import { element, update } from "./dom.js";
import { Panel } from "./plot.js";

const LEAST_PANEL_WIDTH = 270;

export class Panels {
  constructor() {
    this.element = element("div", { className: "nlsplit-plots", role: "img" });
    this.panels = [];
  }

  // The `pen` has the colour of the `ink`, and the `ratio` of the canvas's pixels to the page's.
  draw({ plots, columns, alt }, width, pen) {
    if (plots.length !== this.panels.length) {
      this.destroy();
      this.panels = plots.map(() => new Panel());
      this.element.replaceChildren(...this.panels.map((panel) => panel.element));
    }
    const across = Math.max(1, Math.min(columns, Math.floor(width / LEAST_PANEL_WIDTH)));
    plots.forEach((plot, n) => this.panels[n].draw(plot, width / across, pen));
    this.element.style.gridTemplateColumns = `repeat(${across}, minmax(0, 1fr))`;
    const compared = [...new Set(plots.flatMap((plot) => plot.compared.map(({ label }) => label)))];
    update(this.element, { ariaLabel: compared.length ? `${alt} Also shown: ${compared.join(", ")}.` : alt });
  }

  destroy() {
    for (const panel of this.panels.splice(0)) panel.destroy();
  }
}
