// Bring the figures of a page to life, each when it scrolls into view.
import { Figure } from "./figure.js";
import { followLinks } from "./links.js";

function startFigures() {
  const figures = new Map();
  const uses = new Map();
  for (const root of document.querySelectorAll(".nlsplit-figure:has(> script)")) {
    const { name } = root.dataset;
    const use = (uses.get(name) ?? 0) + 1; // a page may show one explorer twice
    uses.set(name, use);
    const key = name && use > 1 ? `${name}-${use}` : name;
    const figure = new Figure(root, key);
    figures.set(root, figure);
    if (key) followLinks(figure.view, key, figure.declared, (positions) => figure.followLink(positions));
  }

  const inView = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        inView.unobserve(target);
        if (target.dataset.state === "waiting") figures.get(target).request();
      }
    },
    { rootMargin: "200px" },
  );
  for (const root of figures.keys()) inView.observe(root);
}

if (document.readyState === "loading") addEventListener("DOMContentLoaded", startFigures);
else startFigures();
