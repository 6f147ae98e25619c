// Keep the controls' values in the page's address, as ?explorer.control=text.
// What the address says is only ever compared with the texts that a control offers.

export function positionIn(query, key, { texts, start }) {
  const asked = query.get(key)?.trim();
  if (!asked) return start;
  const alike = (text) => text.toLowerCase() === asked.toLowerCase() || Number(text) === Number(asked);
  return [texts.indexOf(asked), texts.findIndex(alike), start].find((position) => position >= 0);
}

const changes = new Map();
let pendingWrite = null;
let lastAnchor = "";

// A text of null takes the key out. Browsers limit how often the address may change, so it waits.
export function writeInAddress(key, text, anchor) {
  changes.set(key, text);
  clearTimeout(pendingWrite);
  lastAnchor = anchor;
  pendingWrite = setTimeout(writeChanges, 200);
}

function writeChanges() {
  const address = new URL(location.href);
  for (const [name, value] of changes) {
    if (value === null) address.searchParams.delete(name);
    else address.searchParams.set(name, value);
  }
  changes.clear();
  address.hash = lastAnchor;
  history.replaceState(history.state, "", address);
}

// Let the browser's Back button return to this place, with the controls as they are now.
export function rememberPlace() {
  clearTimeout(pendingWrite);
  writeChanges();
  history.replaceState({ nlsplitPlace: scrollY }, "");
  history.pushState(null, "");
  addEventListener("popstate", returnToPlace);
}

// By itself the browser would go to the address's anchor, which is the figure.
function returnToPlace({ state }) {
  if (state?.nlsplitPlace >= 0) requestAnimationFrame(() => scrollTo({ top: state.nlsplitPlace, behavior: "instant" }));
}
