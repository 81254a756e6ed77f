// The template editor: line numbers, a preview that follows the typing, and text that survives a reload. It is served joined to site.js.

/** The reply as text, or null if the network is down or the sign-in has lapsed. */
async function fetchText(url, options) {
  try {
    const reply = await fetch(url, { redirect: "error", ...options });
    return reply.ok ? await reply.text() : null;
  } catch {
    return null;
  }
}

function followEditor(form) {
  const [text, gutter, live, stale, offer] = ["textarea", ".gutter", "[data-live]", "[data-stale]", "[data-unsaved]"].map((part) => form.querySelector(part));
  const key = `${DRAFTS}editor/${form.dataset.editor}`;
  let timer;
  let asking = false;

  function number() {
    const faults = Map.groupBy(live.querySelectorAll("[data-line]"), (button) => Number(button.dataset.line));
    gutter.replaceChildren(
      ...text.value.split("\n").map((_, i) =>
        Object.assign(document.createElement("div"), {
          textContent: i + 1,
          className: faults.has(i + 1) ? "bad" : "",
          title: faults.get(i + 1)?.map((button) => button.parentElement.innerText).join("\n") ?? "",
        }),
      ),
    );
    gutter.scrollTop = text.scrollTop;
  }

  // One request at a time. While the text does not solve, the last problem that did stays in view, dimmed.
  async function preview() {
    if (asking) {
      return;
    }

    const state = () => `${form.elements.seed.value} ${text.value}`;
    const asked = state();
    asking = true;
    const html = await fetchText(live.dataset.live, { method: "POST", body: new FormData(form) });
    asking = false;
    stale.hidden = html !== null;
    if (html !== null) {
      const last = live.querySelector("[data-problem]");
      live.innerHTML = html;
      if (last && !live.querySelector("[data-problem]")) {
        live.append(Object.assign(last, { className: "outdated", inert: true }));
      }

      number();
    }

    if (state() !== asked) {
      preview();
    }
  }

  function goTo(line) {
    const start = text.value.split("\n", line - 1).reduce((sum, row) => sum + row.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, (text.value + "\n").indexOf("\n", start));
    text.scrollTop = (line - 5) * parseFloat(getComputedStyle(text).lineHeight);
  }

  async function followCheck(panel) {
    if (panel?.querySelector("[data-waiting]")) {
      panel.innerHTML = (await fetchText(panel.dataset.check)) ?? panel.innerHTML;
      setTimeout(followCheck, 700, panel);
    }
  }

  text.addEventListener("input", () => {
    withStorage((storage) => storage.setItem(key, text.value));
    number();
    clearTimeout(timer);
    timer = setTimeout(preview, 400);
  });
  text.addEventListener("scroll", () => (gutter.scrollTop = text.scrollTop));
  form.addEventListener("click", (click) => click.target.dataset.line && goTo(Number(click.target.dataset.line)));
  form.querySelector("[data-preview]").hidden = true;
  form.querySelector("[data-redraw]").addEventListener("click", (click) => {
    click.preventDefault();
    form.elements.seed.value++;
    preview();
  });

  // The editor comes back with a notice only when it has saved. A new template's text was kept under the page that it was begun on.
  if (document.querySelector(".notice.good")) {
    withStorage((storage) => Object.keys(storage).filter((other) => storage.getItem(other) === text.value).forEach((other) => storage.removeItem(other)));
  }

  const kept = withStorage((storage) => storage.getItem(key));
  offer.hidden = kept === null || kept === text.value;
  offer.querySelector("button").addEventListener("click", () => {
    [text.value, offer.hidden] = [kept, true];
    text.dispatchEvent(new Event("input"));
  });
  number();
  followCheck(form.querySelector("[data-check]"));
}

document.querySelectorAll("[data-editor]").forEach(followEditor);
