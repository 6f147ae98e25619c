// The buttons under a figure, which save its numbers and its picture, and copy its code.
import { button, element } from "./dom.js";
import { snapshot } from "./snapshot.js";
import { csv } from "./table.js";

function download(name, blob) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveButtons(name, comparison) {
  const numbers = button("CSV", () => {
    const { shown, pins, controls } = comparison;
    const frames = [shown, ...pins.filter((pin) => pin !== comparison.pinOf(shown))];
    download(`${name}.csv`, new Blob([csv(frames, controls)], { type: "text/csv" }));
  });
  const image = button("PNG", async () => {
    const { picture, shown } = comparison;
    download(`${name}.png`, await snapshot(picture, [picture.note, comparison.setting(shown)]));
  });
  numbers.ariaLabel = numbers.title = "Save the numbers as CSV";
  image.ariaLabel = image.title = "Save the picture as PNG";
  return [numbers, image];
}

export function addCopyButton(code) {
  const copy = button("Copy", async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      copy.textContent = "Copied";
    } catch { // a page that is served without https gets no clipboard
      getSelection().selectAllChildren(code);
      copy.textContent = "Selected: now copy it";
    }
    setTimeout(() => (copy.textContent = "Copy"), 3000);
  });
  code.before(element("div", { className: "nlsplit-copy", ariaLive: "polite" }, copy));
}
