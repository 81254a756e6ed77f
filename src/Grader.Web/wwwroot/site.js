// Every page works without this script. It adds the live reading of answers, keeps typed work, and follows jobs.
"use strict";

const DRAFTS = "draft:";

/** Storage can be full or forbidden, and the page must go on without it. */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

/** The reply as JSON, or null if the network is down or the sign-in has lapsed. */
async function fetchJson(url) {
  try {
    const reply = await fetch(url, { redirect: "error" });
    return reply.ok ? await reply.json() : null;
  } catch {
    return null;
  }
}

/**
 * Keeps an answer that has not been handed in, and returns the one kept earlier, if any.
 * A draft is kept with the answer that it replaced, so it is dropped once anything newer has been handed in.
 */
function keepDraft(form, part, field, isOpen, read = (input) => input.target.value) {
  if (!form.dataset.answers) {
    return null;
  }

  const key = `${DRAFTS}${form.dataset.answers}/${part}`;
  const over = field.dataset.handedIn;
  field.addEventListener("input", (input) => withStorage((storage) => storage.setItem(key, JSON.stringify({ text: read(input), over }))));
  const draft = withStorage((storage) => JSON.parse(storage.getItem(key)));
  if (draft && draft.over === over && isOpen) {
    return draft.text;
  }

  withStorage((storage) => storage.removeItem(key));
  return null;
}

function followAnswer(form, box) {
  const said = document.getElementById(box.getAttribute("aria-describedby"));
  const verdict = [...said.childNodes];
  let timer;

  async function showReading() {
    const text = box.value;
    if (text === box.dataset.handedIn) {
      said.replaceChildren(...verdict);
      return;
    }

    const reading = await fetchJson(`${form.dataset.reading}&${new URLSearchParams({ part: box.dataset.part, text })}`);
    if (text === box.value) {
      // The typeset formula is the service's own drawing, in which all text is encoded.
      const read = reading?.readAsHtml ? document.createRange().createContextualFragment(reading.readAsHtml) : reading?.readAs;
      said.replaceChildren(...(read ? ["Reads as ", read, `. ${form.dataset.answers ? "Not submitted yet." : ""}`] : [reading?.cause ?? ""]));
    }
  }

  const draft = keepDraft(form, box.dataset.part, box, !box.readOnly);
  if (draft !== null) {
    box.value = draft;
    showReading();
  }

  box.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(showReading, 250);
  });
}

function followChoice(form, group) {
  const said = document.getElementById(group.getAttribute("aria-describedby"));
  const verdict = [...said.childNodes];
  const buttons = [...group.querySelectorAll("input")];
  const show = (letter) => said.replaceChildren(...(letter === group.dataset.handedIn ? verdict : [form.dataset.answers ? "Not submitted yet." : ""]));
  const draft = keepDraft(form, group.dataset.choice, group, !buttons[0].disabled);
  if (draft !== null) {
    buttons.forEach((button) => (button.checked = button.value === draft));
    show(draft);
  }

  group.addEventListener("input", (input) => show(input.target.value));
}

function keepBuilder(form) {
  const key = `${DRAFTS}builder/${form.dataset.builder}`;
  const keep = () => withStorage((storage) => storage.setItem(key, JSON.stringify([...new FormData(form)].filter(([name]) => !name.startsWith("__")))));
  const kept = withStorage((storage) => JSON.parse(storage.getItem(key)));
  form.addEventListener("input", keep);
  if (!form.dataset.fresh) {
    keep();
  } else if (kept) {
    const offer = form.querySelector("[data-unsaved]");
    offer.hidden = false;
    offer.querySelector("button").addEventListener("click", () => {
      form.querySelectorAll("[name]:not([name^=__])").forEach((field) => (field.disabled = true));
      form.append(...kept.map(([name, value]) => Object.assign(document.createElement("input"), { type: "hidden", name, value })));
      form.action = `${location.pathname}?handler=Restore`;
      form.submit();
    });
  }
}

function forget(prefix) {
  withStorage((storage) => Object.keys(storage).filter((key) => key.startsWith(prefix)).forEach((key) => storage.removeItem(key)));
}

async function followJob(panel) {
  const job = await fetchJson(panel.dataset.job);
  if (job?.finished) {
    location.reload();
    return;
  }

  if (job?.total) {
    Object.assign(panel.querySelector("progress"), { max: job.total, value: job.done });
    panel.querySelector("[role=status]").textContent = `${job.done} of ${job.total}`;
  }

  setTimeout(followJob, 700, panel);
}

for (const form of document.querySelectorAll("[data-reading]")) {
  form.querySelectorAll("[data-part]").forEach((box) => followAnswer(form, box));
  form.querySelectorAll("[data-choice]").forEach((group) => followChoice(form, group));
}

document.querySelectorAll("[data-job]").forEach(followJob);
document.querySelectorAll("[data-builder]").forEach(keepBuilder);

// The builder leads to a page with a notice only when it has saved.
if (document.referrer.includes("/builder") && document.querySelector(".notice.good")) {
  forget(`${DRAFTS}builder/`);
}

for (const field of document.querySelectorAll("[data-zone]")) {
  field.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;
}

for (const button of document.querySelectorAll("[data-confirm]")) {
  button.addEventListener("click", (click) => confirm(button.dataset.confirm) || click.preventDefault());
}

// Signing out of a shared computer leaves no typed work behind.
document.querySelector("[data-forget]")?.addEventListener("submit", () => forget(DRAFTS));
