function complain(output, text) {
  const line = document.createElement("p");
  line.className = "reply bad";
  line.textContent = text;
  output.replaceChildren(line);
}

// A form that could not be sent says so, and keeps what was typed.
document.addEventListener("htmx:sendError", () => complain(document.querySelector("#reply"), document.body.dataset.notSent));

// The server turns a far too large request away without a word.
document.addEventListener("htmx:confirm", (event) => {
  if (event.target.elements?.file?.files[0]?.size > 10 << 20) {
    event.preventDefault();
    complain(event.detail.target, "The file is larger than the limit of 10 MiB.");
  }
});

// Columns are chosen by heading. Another sheet has other headings, and another encoding spells some differently.
document.addEventListener("change", ({ target }) => {
  for (const column of target.form?.querySelectorAll("select[name=column]") ?? []) {
    if (target.name === "sheet" || (target.name === "encoding" && /[^ -~]/.test(column.value))) column.value = "";
  }
}, true);

// A preview is of one file, so choosing another takes it away.
document.addEventListener("change", (event) => {
  if (event.target.type === "file") event.target.form.querySelector("output").replaceChildren();
});
