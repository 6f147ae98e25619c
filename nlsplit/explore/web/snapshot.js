// A picture as a PNG: dark on white and at one size, whatever the theme and the screen.
import { element } from "./dom.js";
import { Panels } from "./panels.js";

const SNAPSHOT = { width: 760, margin: 12, ratio: 2, ink: "#222222" };

// The browser lays the picture out off the screen. Its canvases and words are then copied.
export async function snapshot(picture, captions) {
  const { width, margin, ratio, ink } = SNAPSHOT;
  const plots = new Panels();
  const lines = captions.filter(Boolean).map((text) => element("p", {}, text));
  const stage = element("div", { className: "nlsplit-figure nlsplit-stage" }, plots.element, ...lines);
  Object.assign(stage.style, { width: `${width}px`, color: ink });
  document.body.append(stage);
  plots.draw(picture, width, { ink, ratio });
  await Promise.resolve(); // uPlot paints in a microtask

  const box = stage.getBoundingClientRect();
  const [wide, high] = [box.width, box.height].map((size) => Math.ceil(ratio * (size + 2 * margin)));
  const sheet = element("canvas", { width: wide, height: high }), context = sheet.getContext("2d");
  context.fillStyle = "white";
  context.fillRect(0, 0, wide, high);
  context.scale(ratio, ratio);
  context.translate(margin - box.left, margin - box.top);
  copyDrawings(stage, context);
  copyWords(stage, context);
  plots.destroy();
  stage.remove();
  return new Promise((resolve) => sheet.toBlob(resolve));
}

function copyDrawings(stage, context) {
  const edgesOf = (part) => {
    const { left, top, width, height } = part.getBoundingClientRect();
    return [left, top, width, height];
  };
  context.strokeStyle = "#808080";
  for (const canvas of stage.querySelectorAll("canvas")) context.drawImage(canvas, ...edgesOf(canvas));
  for (const frame of stage.querySelectorAll(".u-over")) context.strokeRect(...edgesOf(frame));
}

function copyWords(stage, context) {
  const texts = document.createTreeWalker(stage, NodeFilter.SHOW_TEXT), range = new Range();
  while (texts.nextNode()) {
    const text = texts.currentNode, style = getComputedStyle(text.parentElement);
    context.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    context.fillStyle = style.color;
    // A line may break after a hyphen or a dash, too.
    for (const { 0: word, index } of text.data.matchAll(/[^\s\-–]+[-–]?|[-–]/g)) {
      range.setStart(text, index);
      range.setEnd(text, index + word.length);
      const { left, top } = [...range.getClientRects()].at(-1);
      context.fillText(word, left, top + context.measureText(word).fontBoundingBoxAscent);
    }
  }
}
