// Make an element. Strings among the children become text, and are never read as markup.
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// A button is turned off with ariaDisabled, which unlike `disabled` leaves it the keyboard's focus.
export function button(text, action) {
  const made = element("button", { type: "button" }, text);
  made.onclick = () => made.ariaDisabled === "true" || action();
  return made;
}

// Set only the properties that differ, since any setting makes the browser check the page's styles.
export function update(target, properties) {
  for (const [key, value] of Object.entries(properties)) if (target[key] !== value) target[key] = value;
}
