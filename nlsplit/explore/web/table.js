// A figure's numbers as CSV: a row for each point of a curve, each mark and each cell of a map.

const COLUMNS = ["plot", "title", "layer", "kind", "label", "x_label", "y_label", "x", "y", "value"];
const LEAST_BITS = { x: 21, y: 21, value: 13 }; // what page/formula.py keeps of a number

// `frames` are the one on show and the pinned ones. Each control gets a column.
export function csv(frames, controls) {
  const rows = [[...COLUMNS, ...controls.map(({ name }) => name)].map(textCell)];
  for (const { picture, positions } of frames) {
    const setting = controls.map(({ texts }, n) => textCell(texts[positions[n]]));
    picture.plots.forEach((plot, p) => {
      plot.layers.forEach((layer, n) => {
        const about = [p + 1, plot.title, n + 1, layer.kind, layer.label, plot.x.label, plot.y.label];
        const start = about.map(textCell).join();
        for (const point of pointsOf(layer)) rows.push([start, ...point, ...setting]);
      });
    });
  }
  // Without the byte-order mark a spreadsheet would garble ψ and ε.
  return `\ufeff${rows.map((row) => row.join()).join("\r\n")}\r\n`;
}

function pointsOf(layer) {
  if (layer.kind === "vline") return decimals(layer.at, "x").map((x) => [x, "", ""]);
  if (layer.kind === "hline") return decimals(layer.at, "y").map((y) => ["", y, ""]);
  if (layer.kind === "span") return decimals([...layer.start, ...layer.end], "x").map((x) => [x, "", ""]);
  const x = decimals(layer.x, "x"), y = decimals(layer.y, "y");
  if (layer.kind === "line") return x.map((_, n) => [x[n], y[n], ""]);
  const values = decimals(layer.values, "value");
  return values.map((value, n) => [x[n % x.length], y[Math.floor(n / x.length)], value]);
}

// A page stores its numbers with few bits. Write the digits that those bits hold, and no more.
function decimals(numbers, column) {
  const finite = Array.from(numbers).filter((number) => number && Number.isFinite(number));
  const unit = (number, bits) => 2 ** (Math.floor(Math.log2(Math.abs(number))) + 1 - bits);
  let bits = LEAST_BITS[column];
  while (bits < 53 && !finite.every((number) => number % unit(number, bits) === 0)) bits++;
  return Array.from(numbers, (number) => {
    if (!Number.isFinite(number)) return "";
    for (let digits = 1; bits < 53 && !Number.isInteger(number) && digits < 17; digits++) {
      const short = Number(number.toPrecision(digits));
      if (Math.abs(short - number) <= unit(number, bits) / 2) return String(short);
    }
    return String(number);
  });
}

// A spreadsheet would run a text that starts like a formula. An apostrophe keeps it text.
function textCell(value) {
  let text = String(value ?? "");
  if (/^\s*[=+\-@]/.test(text) && !Number.isFinite(Number(text))) text = `'${text}`;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
