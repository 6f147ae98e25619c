// Arrange the plots of a picture in as many columns as fit.
import { element } from "./dom.js";
import { drawPlot } from "./plot.js";

const LEAST_PANEL_WIDTH = 270;

// The `pen` has the colour of the `ink`, and the `ratio` of the canvas's pixels to the page's.
// Return the charts, to be destroyed later.
export function drawPicture(container, picture, width, pen) {
  const columns = Math.max(1, Math.min(picture.columns, Math.floor(width / LEAST_PANEL_WIDTH)));
  const panels = picture.plots.map(() => element("div"));
  const charts = picture.plots.map((plot, n) => drawPlot(panels[n], plot, width / columns, pen));
  container.replaceChildren(...panels);
  container.style.gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
  return charts;
}
