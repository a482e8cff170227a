// Ties the page together: the form or the URL gives a state, which is fetched and then shown.

import { findNamed, kindOf } from "./catalogue.js";
import { fetchCatalogue, Refusal } from "./client.js";
import { byId, controlById } from "./dom.js";
import { download } from "./download.js";
import { fetchDrawing } from "./drawing.js";
import { markPlace } from "./editor.js";
import {
  buildForm, clearErrors, describeMethod, fitBoxes, listLaws, offerInput, readForm, showDefaults,
  showError,
} from "./form.js";
import { fetchModel } from "./records.js";
import { showResults } from "./results.js";
import { reveal } from "./reveal.js";
import { signedIn } from "./sign-in.js";
import { copySnippet, showSnippets } from "./snippets.js";
import { exampleState, freshSeed, parseState, remember, rememberedFragment } from "./state.js";

/** @typedef {import("./state.js").State} State */

const TYPING_PAUSE_MS = 350;

/** @type {import("./catalogue.js").Catalogue} */
let catalogue;
/** @type {State} */
let state;
/** @type {?import("./drawing.js").Drawing} */
let shown = null;
let running = new AbortController();
let typing = 0;

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message : `${error}`;
}

/** Gives up what is under way or waiting, so that an older answer cannot replace a newer. */
function interrupt() {
  clearTimeout(typing);
  running.abort();
  running = new AbortController();
  byId("results").setAttribute("aria-busy", "true");
  return running.signal;
}

/** Every method and a replay need the same seed, so it is not left to the daemon. */
function fillSeed() {
  const seed = state.query.get("seed") || freshSeed();
  for (const query of [state.query, state.spelt?.query]) {
    if (query && !query.has("seed")) query.set("seed", seed);
  }
  const field = controlById("field-seed");
  if (!field.value.trim() && field !== document.activeElement) field.value = seed;
}

/** Without one of its files, the request would be for another law. */
function requireFiles() {
  for (const [name, file] of state.missing) {
    const detail = `${name} came from ${file}, which a URL cannot hold: choose the file again`;
    throw new Refusal(400, `${detail}, or remove it`, name);
  }
}

/**
 * @param {string} refusal Or "".
 * @param {boolean} asked
 */
function prepareForm(refusal, asked) {
  clearErrors();
  markPlace(refusal, asked);
  offerInput(refusal);
  byId("download-error").textContent = "";
}

/** @param {boolean} asked Whether the user waits for the outcome, and is not still typing. */
async function draw(asked) {
  const signal = interrupt();
  fillSeed();
  remember(state);
  describeMethod(state.law, state.query);
  try {
    requireFiles();
    const fetchAll = kindOf(state.law) === "model" ? fetchModel : fetchDrawing;
    const drawing = await signedIn(() => fetchAll(state, signal));
    if (signal.aborted) return;
    shown = drawing;
    prepareForm("", asked);
    showDefaults(drawing);
    showResults(drawing, state.view);
    showSnippets(drawing);
    byId("results").classList.remove("stale");
    if (asked) reveal(byId("results"), byId("plots").firstElementChild || byId("title"));
  } catch (error) {
    if (signal.aborted) return;
    prepareForm(messageOf(error), asked);
    const complaint = showError(messageOf(error), error instanceof Refusal ? error.parameter : "");
    byId("results").classList.add("stale");
    if (asked) reveal(complaint.place, complaint.error);
  }
  byId("results").setAttribute("aria-busy", "false");
}

/**
 * @param {State} next
 * @param {boolean} asked
 */
function open(next, asked) {
  state = next;
  document.title = `${state.law.name} · variated`;
  buildForm(catalogue, state);
  draw(asked);
}

function openUrl() {
  const next = parseState(catalogue, rememberedFragment());
  byId("notice").textContent = next ? "" : `There is no distribution at ${location.hash}`;
  const asked = next !== null && location.hash.includes("?");
  open(next || exampleState(catalogue.distributions[0]), asked);
}

function openChosenLaw() {
  const law = findNamed(catalogue.distributions, controlById("law").value);
  const next = exampleState(law || state.law);
  const n = state.query.get("n");
  // A shape belongs to its lists, and a size that suits one kind of answer may swamp another.
  if (n && !n.includes(",") && kindOf(next.law) === kindOf(state.law)) next.query.set("n", n);
  next.query.set("seed", state.query.get("seed") || "");
  byId("notice").textContent = "";
  remember(next, "pushState");
  open(next, false);
}

/** @param {boolean} asked */
function drawForm(asked) {
  state = { law: state.law, view: state.view, ...readForm() };
  draw(asked);
}

function redraw() {
  if (shown) showResults(shown, state.view);
}

/** @param {string} format */
async function save(format) {
  byId("download-error").textContent = "";
  try {
    if (shown) await download(shown.request, format);
  } catch (error) {
    byId("download-error").textContent = `Nothing was saved: ${messageOf(error)}`;
  }
}

function listenToForm() {
  byId("request").addEventListener("input", ({ target }) => {
    if (target === byId("law")) return;
    interrupt();
    typing = setTimeout(() => drawForm(false), TYPING_PAUSE_MS);
  });
  byId("request").addEventListener("submit", (event) => {
    event.preventDefault();
    drawForm(true);
  });
  byId("law").addEventListener("change", openChosenLaw);
  byId("reseed").addEventListener("click", () => {
    controlById("field-seed").value = freshSeed();
    drawForm(true);
  });
}

function listenToResults() {
  const options = /** @type {const} */ ([
    ["axis", "axis"], ["x", "x-column"], ["y", "y-column"], ["y", "y-name"],
  ]);
  for (const [name, id] of options) {
    byId(id).addEventListener("change", () => {
      state.view[name] = controlById(id).value;
      remember(state);
      redraw();
    });
  }
  byId("copy").addEventListener("click", copySnippet);
  for (const button of byId("downloads").querySelectorAll("button")) {
    button.addEventListener("click", () => save(button.value));
  }
  let width = innerWidth;
  addEventListener("resize", () => {
    if (width === innerWidth) return; // A phone changes the height alone as it scrolls.
    width = innerWidth;
    fitBoxes();
    redraw();
  });
}

async function start() {
  catalogue = await signedIn(fetchCatalogue);
  listLaws(catalogue);
  listenToForm();
  listenToResults();
  addEventListener("hashchange", openUrl);
  byId("explorer").hidden = false;
  openUrl();
}

start().catch((error) => {
  byId("notice").textContent = `Cannot load the catalogue: ${messageOf(error)}`;
});
