// The sliders and lists of an explorer. The value of each input is a position in its list.
import { positionIn, writeInAddress } from "./address.js";
import { element } from "./dom.js";

const MANY_VALUES = 40; // past this a finger cannot pick one value, so buttons step through them

export class Controls {
  // `onChange(isReset)` is called after each move. The `view` lends its buttons.
  constructor(name, anchor, controls, view, onChange) {
    this.rows = controls.map((control) => {
      const row = new ControlRow(`${name}.${control.name}`, anchor, control);
      if (control.seconds) row.element.lastChild.prepend(view.player.button);
      row.input.oninput = () => {
        if (control.seconds) view.player.pause();
        row.moveTo(row.position);
        onChange(false);
      };
      return row;
    });
    const reset = element("button", { type: "button" }, "Reset");
    reset.onclick = () => {
      view.player?.pause();
      this.moveTo(controls.map(({ start }) => start));
      onChange(true);
    };
    const actions = element("div", { className: "nlsplit-actions" }, view.pinButton, view.clearButton, reset);
    const parts = [...this.rows.map((row) => row.element), actions];
    this.element = element("div", { className: "nlsplit-controls", role: "group" }, ...parts);
    this.element.ariaLabel = "Controls of the figure";
  }

  // A control whose position is null stays where it is.
  moveTo(positions) {
    this.rows.forEach((row, n) => positions[n] === null || row.moveTo(positions[n]));
  }

  get positions() {
    return this.rows.map((row) => row.position);
  }
}

class ControlRow {
  constructor(key, anchor, control) {
    Object.assign(this, { key, anchor, control });
    const { label, slider, texts } = control;
    const options = () => texts.map((text, value) => element("option", { value }, text));
    // With autocomplete, going back in the history would move the inputs and not the picture.
    const common = { id: key, name: control.name, autocomplete: "off" };
    this.input = slider
      ? element("input", { ...common, type: "range", min: 0, max: texts.length - 1 })
      : element("select", common, ...options());
    this.readout = element("output", { ariaHidden: "true", hidden: !slider }, "");
    const stepped = slider && texts.length > MANY_VALUES;
    const inputs = stepped ? [this.stepButton(-1), this.input, this.stepButton(1)] : [this.input];
    this.element = element(
      "div",
      { className: "nlsplit-control" },
      element("div", {}, element("label", { htmlFor: key }, label), this.readout),
      element("div", {}, ...inputs),
    );
    this.show(positionIn(new URLSearchParams(location.search), key, control));
  }

  get position() {
    return Number(this.input.value);
  }

  show(position) {
    this.input.value = position;
    this.readout.firstChild.data = this.control.texts[position];
    if (this.control.slider) this.input.ariaValueText = this.control.texts[position];
  }

  moveTo(position) {
    this.show(position);
    const { start, texts } = this.control;
    writeInAddress(this.key, position === start ? null : texts[position], this.anchor);
  }

  stepButton(step) {
    // The arrow keys do the same on the slider, so the Tab key passes these by.
    const button = element("button", { type: "button", tabIndex: -1 }, step < 0 ? "−" : "+");
    button.ariaLabel = `${step < 0 ? "Decrease" : "Increase"} ${this.control.label}`;
    button.onclick = () => {
      this.input.value = this.position + step;
      this.input.dispatchEvent(new Event("input"));
    };
    return button;
  }
}
