import { listen } from "./scanner.js";
import { play } from "./sounds.js";

const line = document.querySelector("#line");
const lost = document.querySelector("#lost");
const SILENCE_MS = 2500;

// Scans go one after another, in the order that they were made.
let scans = Promise.resolve();
function scan(text) {
  scans = scans.then(() => htmx.ajax("POST", "/line/scan", { source: "#desk", target: "#reply", values: { text } })).catch(() => play("scan"));
}
listen(document.querySelector("#scan"), line.dataset.keyPositions === "true", scan);
document.addEventListener("click", (event) => {
  const code = event.target.closest("[data-scan]");
  if (code) scan(code.dataset.scan);
});
document.addEventListener("htmx:afterRequest", (event) => {
  if (event.detail.xhr.status >= 400) play("scan");
});

// The demo's tray keeps its tick while other pages are visited.
line.addEventListener("change", (event) => {
  if (event.target.id === "with-scan") sessionStorage.withScan = event.target.checked;
});
line.querySelector("aside")?.addEventListener("htmx:afterSwap", () => {
  document.querySelector("#with-scan").checked = sessionStorage.withScan !== "false";
});

// A verdict sounds once, and not when it was already there as the page opened.
const verdicts = new Map();
let heardAt = performance.now();
line.addEventListener("htmx:sseMessage", (event) => {
  heardAt = performance.now();
  lost.hidden = true;
  // Each beat names the slots, which an admin can teach and remove.
  if (event.detail.type === "beat" && event.detail.data.trim() !== [...line.querySelectorAll("#tiles > [id]")].map((slot) => slot.id).join(" ")) location.reload();
  const tile = event.target.querySelector(".tile")?.dataset;
  if (!tile) return;
  if (tile.run && verdicts.has(event.target) && verdicts.get(event.target) !== tile.run) {
    const good = ["pass", "checked"].includes(tile.look);
    play(good ? "pass" : "fail");
    // The answer to the last scan must not shine green above a failure.
    if (!good) document.querySelector("#reply .good")?.classList.remove("good");
  }
  verdicts.set(event.target, tile.run);
});

// A pulled cable gives no error, only silence. Loading the page anew also covers a sign-in that has ended.
if (line.hasAttribute("sse-connect")) {
  line.addEventListener("htmx:sseError", () => (lost.hidden = false));
  setInterval(async () => {
    if (performance.now() - heardAt > SILENCE_MS) lost.hidden = false;
    if (!lost.hidden && (await fetch("/q/health/live", { signal: AbortSignal.timeout(900) }).catch(() => null))?.ok && !lost.hidden) location.reload();
  }, 1000);
}
