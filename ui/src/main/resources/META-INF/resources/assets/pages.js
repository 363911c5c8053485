// A form that could not be sent says so, and keeps what was typed.
document.addEventListener("htmx:sendError", () => {
  const line = document.createElement("p");
  line.className = "reply bad";
  line.textContent = "The station does not answer. Nothing was sent.";
  document.querySelector("#reply").replaceChildren(line);
});

// A preview is of one file, so choosing another takes it away.
document.addEventListener("change", (event) => {
  if (event.target.type === "file") event.target.form.querySelector("output").replaceChildren();
});
