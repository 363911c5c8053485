// Each file is the body of its own request, which the browser streams from the disk. fetch would report no progress.
const form = document.querySelector("#upload");

function send(file, name, progress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", "/api/v1/files/" + encodeURIComponent(name));
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.responseType = "json";
    request.upload.onprogress = (event) => (progress.value = event.loaded / event.total);
    request.onload = () => (request.status === 200 ? resolve() : reject(request.response?.detail ?? `The answer was ${request.status}.`));
    request.onerror = () => reject("The connection was lost.");
    request.send(file);
  });
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const [button, progress, output] = ["button", "progress", "output"].map((tag) => form.querySelector(tag));
  const folder = form.elements.folder.value.trim().replace(/([^/])$/, "$1/");
  button.disabled = true;
  progress.hidden = false;
  output.replaceChildren();
  let kept = 0;
  try {
    for (const file of form.elements.files.files) {
      await send(file, folder + file.name, progress);
      kept++;
    }
    location.reload();
  } catch (why) {
    complain(output, `${form.elements.files.files[kept].name} was not uploaded${kept ? `, but the ${kept} before it were` : ""}. ${why}`);
    button.disabled = false;
    progress.hidden = true;
  }
});

document.addEventListener("htmx:confirm", (event) => {
  const file = event.target.closest(".library tr")?.cells[0].textContent;
  if (file && !confirm(`Delete ${file}? The backup has no copy of it.`)) event.preventDefault();
});
