import { offers } from "./offers.js";

const [text, check] = ["textarea[name=text]", "#check"].map((css) => document.querySelector(css));
const ACE = "/webjars/ace-builds/src-min-noconflict";

// The page's policy allows no styles or workers that a script makes.
ace.config.set("useStrictCSP", true);
ace.config.set("basePath", ACE);
const editor = ace.edit("recipe", { value: text.value, mode: "ace/mode/yaml", useWorker: false, wrap: true, tabSize: 2, fontSize: 14, minLines: 22, maxLines: Infinity, showPrintMargin: false, enableKeyboardAccessibility: true, textInputAriaLabel: "The recipe" });

ace.config.loadModule("ace/ext/language_tools", async () => {
  const schema = await (await fetch("/recipe.schema.json")).json();
  const word = /[\w-]/;
  editor.setOptions({ enableLiveAutocompletion: true, enableBasicAutocompletion: true });
  editor.completers = [{
    identifierRegexps: [word],
    getCompletions(_, session, cursor, typed, answer) {
      const before = session.getTextRange(new ace.Range(0, 0, cursor.row, cursor.column - typed.length));
      // The dash that begins a step is no part of its name.
      answer(null, typed.startsWith("-") ? [] : offers(schema, before).filter(({ value }) => value !== typed));
    },
  }];
});

// The text as it was last saved, and as it was last tried.
let [saved, tried] = [text.value, null];
const untried = document.querySelector("#untried");
document.addEventListener("htmx:afterRequest", ({ detail: { successful, requestConfig: { path, parameters } } }) => {
  if (successful && path === text.getAttribute("hx-post")) saved = parameters.text;
  if (successful && path.endsWith("/try")) {
    tried = parameters.text;
    untried.hidden = text.value === tried;
  }
});

editor.on("change", () => {
  text.value = editor.getValue();
  if (tried !== null) untried.hidden = text.value === tried;
  text.dispatchEvent(new Event("input"));
});

function mark() {
  const problem = check.querySelector("[data-line]");
  editor.session.setAnnotations(problem?.dataset.line > 0 ? [{ row: problem.dataset.line - 1, type: "error", text: problem.querySelector("span").textContent }] : []);
}
check.addEventListener("htmx:afterSwap", mark);
mark();

// A save that is still due must not bring back a draft that was just released or discarded.
let leaving = false;
document.addEventListener("htmx:beforeOnLoad", ({ detail }) => (leaving ||= detail.xhr.getResponseHeader("HX-Redirect") !== null));
window.addEventListener("beforeunload", (event) => leaving || text.value === saved || event.preventDefault());
text.addEventListener("htmx:confirm", (event) => leaving && event.preventDefault());
