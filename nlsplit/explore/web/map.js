// Paint a map and its colour bar on a uPlot chart.
import { element } from "./dom.js";
import { edges, place, places } from "./scales.js";

export const BAR = { gap: 8, width: 10 };

// A function from a fraction of an axis to the number of the cell there, or to -1.
export function cellFinder(centres, scale) {
  const bounds = edges(places(centres, scale.log)).map((at) => scale.fraction(at));
  return (fraction) => Math.max(bounds.findIndex((bound) => bound > fraction) - 1, -1);
}

// Stretch an image, given as a function from pixels to places in the colour table, over a box.
function paint(context, box, columns, rows, colors, level) {
  const table = colors.map((hex) => [1, 3, 5].map((n) => parseInt(hex.slice(n, n + 2), 16)));
  const image = new ImageData(columns, rows), { data } = image;
  for (let row = 0, n = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, n += 4) {
      const color = table[level(row, column)];
      if (!color) continue;
      data[n] = color[0];
      data[n + 1] = color[1];
      data[n + 2] = color[2];
      data[n + 3] = 255;
    }
  }
  const sheet = element("canvas", { width: columns, height: rows });
  sheet.getContext("2d").putImageData(image, 0, 0);
  context.drawImage(sheet, box.left, box.top, box.width, box.height);
}

export function drawMap(chart, map, scales, ratio) {
  const box = chart.bbox, width = Math.ceil(box.width), height = Math.ceil(box.height);
  if (width < 1 || height < 1) return;
  const columnAt = cellFinder(map.x, scales.x), rowAt = cellFinder(map.y, scales.y);
  const columns = Int32Array.from({ length: width }, (_, n) => columnAt((n + 0.5) / width));
  const rows = Int32Array.from({ length: height }, (_, n) => rowAt(1 - (n + 0.5) / height));
  const levels = Int16Array.from(map.values, (value) => {
    const level = Math.floor(256 * scales.bar.fraction(place(value, map.log)));
    return Number.isNaN(level) ? -1 : Math.min(Math.max(level, 0), 255);
  });
  paint(chart.ctx, box, width, height, map.colors, (row, column) =>
    rows[row] < 0 || columns[column] < 0 ? -1 : levels[rows[row] * map.x.length + columns[column]],
  );
  const left = box.left + box.width + BAR.gap * ratio;
  const bar = { ...box, left, width: BAR.width * ratio };
  paint(chart.ctx, bar, 1, 256, map.colors, (row) => 255 - row);
}
