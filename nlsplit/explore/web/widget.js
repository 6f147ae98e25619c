// An explorer in a notebook. The kernel computes, and notebook/canvas.py is the other end.
import { element } from "./dom.js";
import { followLinks } from "./links.js";
import { Reel } from "./reel.js";
import { View } from "./view.js";

// Arrays arrive as bytes, which need not start at a multiple of eight.
function withArrays(item) {
  if (item instanceof DataView) {
    return new Float64Array(item.buffer.slice(item.byteOffset, item.byteOffset + item.byteLength));
  }
  if (item === null || typeof item !== "object") return item;
  if (Array.isArray(item)) return item.map(withArrays);
  return Object.fromEntries(Object.entries(item).map(([key, value]) => [key, withArrays(value)]));
}

export function render({ model, el }) {
  const { name, controls, code } = model.get("about");
  // The code is the only markup here, and Python has escaped it.
  const root = element("div", { className: "nlsplit-figure mathjax_ignore", innerHTML: code });
  root.dataset.name = name;
  el.append(root);
  const moveTo = (positions) => (player?.playing ? reel.want(positions[player.index]) : model.send({ positions }));
  const view = new View(root, name, controls, moveTo), { player } = view;
  const buttons = [player?.button, view.pinButton, view.clearButton].filter(Boolean);
  root.prepend(element("div", { className: "nlsplit-actions" }, ...buttons));
  followLinks(view, name, controls, moveTo);

  const show = (answer) => {
    if (!("error" in answer)) return view.show(answer);
    if (player) player.shown = answer.positions[player.index]; // so the slider stops at the error
    view.fail(answer.error);
  };
  const fetchAhead = (ahead) => model.send({ positions: view.atTime(player.shown), ahead });
  const reel = player && new Reel(player, fetchAhead, show);
  model.on("change:reel", () => reel.received(withArrays(model.get("reel").frames)));
  // The slider follows only now and then while it plays.
  let takenOver = false;
  root.addEventListener("pause", () => model.send({ positions: view.atTime(player.shown), is_shown: takenOver }));

  const receive = () => {
    const answer = withArrays(model.get("answer"));
    takenOver = Boolean(answer.sets_time);
    if (!player?.playing || takenOver) show(answer);
    if (takenOver) player?.pause();
    takenOver = false;
    reel?.discard();
  };
  model.on("change:answer", receive);
  model.on("msg:custom", () => view.wait());
  receive();
  return () => view.close();
}
