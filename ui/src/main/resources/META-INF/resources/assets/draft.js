const [text, numbers, mistake, check] = ["textarea", "#numbers", "#mistake", "#check"].map((css) => document.querySelector(css));

// The text area grows with its text, so the numbers and the mark beside it never need to scroll.
function number() {
  const lines = text.value.split("\n").length;
  text.rows = Math.max(lines + 2, 20);
  numbers.textContent = Array.from({ length: lines }, (_, i) => i + 1).join("\n");
}

function mark() {
  const problem = check.querySelector("[data-line]");
  mistake.hidden = !(problem?.dataset.line > 0);
  if (mistake.hidden) return;
  mistake.style.setProperty("--line", problem.dataset.line);
  mistake.firstChild.textContent = problem.querySelector("span").textContent;
}

text.addEventListener("input", () => {
  number();
  mistake.hidden = true;
});
check.addEventListener("htmx:afterSwap", mark);

// A save that is still due must not bring back a draft that was just released or discarded.
let leaving = false;
document.addEventListener("htmx:beforeOnLoad", ({ detail }) => (leaving ||= detail.xhr.getResponseHeader("HX-Redirect") !== null));
text.addEventListener("htmx:confirm", (event) => leaving && event.preventDefault());
number();
mark();
