// Turns a keyboard-wedge scanner's keys into text.

const US = {
  Backquote: "`~", Minus: "-_", Equal: "=+", BracketLeft: "[{", BracketRight: "]}", Backslash: "\\|", Semicolon: ";:",
  Quote: "'\"", Comma: ",<", Period: ".>", Slash: "/?", Space: "  ",
  NumpadSubtract: "--", NumpadAdd: "++", NumpadDecimal: "..", NumpadDivide: "//", NumpadMultiply: "**",
};
for (const [digit, shifted] of [...")!@#$%^&*("].entries()) {
  US["Digit" + digit] = digit + shifted;
  US["Numpad" + digit] = `${digit}${digit}`;
}
for (const letter of "ABCDEFGHIJKLMNOPQRSTUVWXYZ") US["Key" + letter] = letter.toLowerCase() + letter;

// A text field drops control characters, so they stand in it as their pictures. The station reads both.
const CONTROL_KEYS = { BracketRight: "␝", Digit6: "␞", KeyD: "␄" };
const CONTROL_CODES = { 29: "␝", 30: "␞", 4: "␄" };

/** With byPosition, neither the PC's layout nor Caps Lock has any effect. */
export function listen(field, byPosition, onScan) {
  let altDigits = "";
  const type = (text) => field.setRangeText(text, field.selectionStart, field.selectionEnd, "end");
  const endAltCode = () => {
    if (altDigits) type(CONTROL_CODES[Number(altDigits)] ?? String.fromCharCode(Number(altDigits)));
    altDigits = "";
  };

  const read = (event) => {
    if (event.altKey && /^Numpad\d$/.test(event.code)) {
      altDigits += event.code.at(-1);
      return true;
    }
    endAltCode();
    if (event.key === "Enter" || event.key === "Tab" || (event.ctrlKey && ["KeyJ", "KeyM"].includes(event.code))) {
      if (field.value) onScan(field.value);
      field.value = "";
    } else if (event.key === "Escape") {
      field.value = "";
    } else if (event.ctrlKey && !event.altKey && CONTROL_KEYS[event.code]) {
      type(CONTROL_KEYS[event.code]);
    } else if (byPosition && US[event.code] && !event.ctrlKey && !event.altKey && !event.metaKey) {
      type(US[event.code][Number(event.shiftKey)]);
    } else {
      // In mid-scan, no key may reach the browser's shortcuts.
      return field.value !== "" && event.ctrlKey && !event.altKey && !["KeyA", "KeyV"].includes(event.code);
    }
    return true;
  };

  document.addEventListener("keydown", (event) => {
    field.focus();
    if (read(event)) event.preventDefault();
  }, true);
  document.addEventListener("keyup", (event) => {
    if (event.key === "Alt") {
      endAltCode();
      event.preventDefault();
    }
  }, true);
  field.addEventListener("blur", () => setTimeout(() => field.focus()));
}
