// A link in the text sets an explorer's controls in place, as opening its address would.
// In the book it reads ?name.control=text#explorer-name, and in a notebook #?name.control=text.
import { positionIn, rememberPlace } from "./address.js";

export function followLinks(view, name, controls, moveTo) {
  const follow = (event) => {
    const link = event.target.closest?.("a[href^='?'], a[href^='#?']");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey || view.gaveUp) return;
    const query = new URLSearchParams(link.getAttribute("href").replace(/^#/, "").split("#")[0]);
    const keys = controls.map((control) => `${name}.${control.name}`);
    const notebookOf = (part) => part.closest(".jp-Notebook");
    const notebook = notebookOf(view.root); // null too while JupyterLab has scrolled the cell away
    if (!keys.some((key) => query.has(key)) || notebook !== notebookOf(link)) return;
    event.preventDefault();
    event.stopPropagation();
    view.player?.pause();
    view.comparison.gestureBegan();
    moveTo(controls.map((control, n) => positionIn(query, keys[n], control)));

    const { top, bottom } = view.root.getBoundingClientRect();
    const isFar = bottom < 0 || top > innerHeight;
    if (isFar && view.root.id) rememberPlace(); // only a figure in the book has an address
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    // A long glide would wake the figures on its way, whose new heights would make it miss.
    view.root.scrollIntoView({ block: isFar ? "start" : "nearest", behavior: calm || isFar ? "instant" : "smooth" });
    // A click that came from the keyboard goes on to the control, where the arrow keys work.
    const last = keys.findLast((key) => query.has(key));
    if (event.detail === 0) document.getElementById(last)?.focus({ preventScroll: true });
  };
  addEventListener("click", follow, { capture: true, signal: view.listening.signal });
}
