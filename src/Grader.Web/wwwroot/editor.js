// The template editor: line numbers, a preview that follows the typing, and text that survives a reload. It is served joined to site.js.

/**
 * The parts of the editor's form.
 * @typedef {object} Editor
 * @property {HTMLFormElement} form
 * @property {HTMLTextAreaElement} text
 * @property {HTMLElement} gutter The column of line numbers.
 * @property {HTMLElement} preview The template's faults, and one variant.
 * @property {HTMLElement} staleNotice Says that the preview could not be fetched.
 */

/** The preview is fetched once the typing has paused for this long. */
const PREVIEW_DELAY_MILLISECONDS = 400;

/** A line that is jumped to becomes this row of the text in view. */
const ROW_OF_LINE_IN_VIEW = 5;

/** The reply as text, or null if the network is down or the sign-in has lapsed. */
async function fetchText(url, options) {
  try {
    const reply = await fetch(url, { redirect: "error", ...options });
    return reply.ok ? await reply.text() : null;
  } catch {
    return null;
  }
}

/** @param faultButtons The buttons in the preview that lead to this line, one for each of its faults. */
function lineNumberElement(line, faultButtons) {
  return createElement("div", {
    textContent: line,
    className: faultButtons.length > 0 ? "bad" : "",
    title: faultButtons.map((button) => button.parentElement.innerText).join("\n"),
  });
}

/** Fills the gutter, and marks the lines that the preview finds fault with. */
function numberLines({ text, gutter, preview }) {
  const faultButtonsByLine = Map.groupBy(preview.querySelectorAll("[data-line]"), (button) => Number(button.dataset.line));
  const lineCount = text.value.split("\n").length;
  const numbers = [];
  for (let line = 1; line <= lineCount; line++) {
    numbers.push(lineNumberElement(line, faultButtonsByLine.get(line) ?? []));
  }

  gutter.replaceChildren(...numbers);
  gutter.scrollTop = text.scrollTop;
}

function selectLine(text, line) {
  let start = 0;
  for (const earlierLine of text.value.split("\n", line - 1)) {
    start += earlierLine.length + 1;
  }

  const end = (text.value + "\n").indexOf("\n", start);
  text.focus();
  text.setSelectionRange(start, end);
  text.scrollTop = (line - ROW_OF_LINE_IN_VIEW) * parseFloat(getComputedStyle(text).lineHeight);
}

/** While the text does not solve, the last problem that did stays in view, dimmed. */
function showPreview(preview, html) {
  const lastProblem = preview.querySelector("[data-problem]");
  preview.innerHTML = html;
  if (lastProblem && !preview.querySelector("[data-problem]")) {
    lastProblem.className = "outdated";
    lastProblem.inert = true;
    preview.append(lastProblem);
  }
}

/** Gives the function that fetches the preview. It makes one request at a time, and another if the text or the seed changed meanwhile. */
function createPreviewRefresh(editor) {
  const { form, text, preview, staleNotice } = editor;
  const seedAndText = () => `${form.elements.seed.value} ${text.value}`;
  let isFetching = false;

  async function refresh() {
    if (isFetching) {
      return;
    }

    const sent = seedAndText();
    isFetching = true;
    const html = await fetchText(preview.dataset.live, { method: "POST", body: new FormData(form) });
    isFetching = false;
    staleNotice.hidden = html !== null;
    if (html !== null) {
      showPreview(preview, html);
      numberLines(editor);
    }

    if (seedAndText() !== sent) {
      refresh();
    }
  }

  return refresh;
}

/** Fetches the result of the saved template's check until it is there. */
async function followCheck(panel) {
  if (panel?.querySelector("[data-waiting]")) {
    panel.innerHTML = (await fetchText(panel.dataset.check)) ?? panel.innerHTML;
    setTimeout(followCheck, POLL_MILLISECONDS, panel);
  }
}

/** Stores the text as it is typed, and offers to bring back a different text that was stored before. */
function keepEditorDraft({ form, text }) {
  const key = `${DRAFT_PREFIX}editor/${form.dataset.editor}`;
  text.addEventListener("input", () => withStorage((storage) => storage.setItem(key, text.value)));

  // The editor comes back with a notice only when it has saved. The draft is found by its text,
  // as a new template's was stored under the key of the page that it was begun on.
  if (document.querySelector(".notice.good")) {
    removeStored((_, value) => value === text.value);
  }

  const draft = withStorage((storage) => storage.getItem(key));
  const offer = form.querySelector("[data-unsaved]");
  offer.hidden = draft === null || draft === text.value;
  offer.querySelector("button").addEventListener("click", () => {
    text.value = draft;
    offer.hidden = true;
    text.dispatchEvent(new Event("input"));
  });
}

function followEditor(form) {
  /** @type {Editor} */
  const editor = {
    form,
    text: form.querySelector("textarea"),
    gutter: form.querySelector(".gutter"),
    preview: form.querySelector("[data-live]"),
    staleNotice: form.querySelector("[data-stale]"),
  };
  const refreshPreview = createPreviewRefresh(editor);
  let previewTimer;

  keepEditorDraft(editor);
  editor.text.addEventListener("input", () => {
    numberLines(editor);
    clearTimeout(previewTimer);
    previewTimer = setTimeout(refreshPreview, PREVIEW_DELAY_MILLISECONDS);
  });
  editor.text.addEventListener("scroll", () => {
    editor.gutter.scrollTop = editor.text.scrollTop;
  });
  form.addEventListener("click", (click) => {
    if (click.target.dataset.line) {
      selectLine(editor.text, Number(click.target.dataset.line));
    }
  });
  form.querySelector("[data-preview]").hidden = true;
  form.querySelector("[data-redraw]").addEventListener("click", (click) => {
    click.preventDefault();
    form.elements.seed.value++;
    refreshPreview();
  });

  numberLines(editor);
  followCheck(form.querySelector("[data-check]"));
}

document.querySelectorAll("[data-editor]").forEach(followEditor);
