// Every page works without scripts. This one keeps the builder's typed work, follows jobs, and holds what the scripts joined to it share.
"use strict";

/** Starts the storage key of everything that is typed but not yet saved or submitted. */
const DRAFT_PREFIX = "draft:";
const BUILDER_DRAFT_PREFIX = `${DRAFT_PREFIX}builder/`;

/** How often the server is asked about a job or a check that is still running. */
const POLL_MILLISECONDS = 700;

/** Storage can be full or forbidden, and the page must go on without it. */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

/** Removes each stored item that passes a test of its key and its value. */
function removeStored(shouldRemove) {
  withStorage((storage) => {
    for (const key of Object.keys(storage)) {
      if (shouldRemove(key, storage.getItem(key))) {
        storage.removeItem(key);
      }
    }
  });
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

function createElement(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

/** Stores the builder's form as it is typed in. A form that has just been opened offers to bring back what was stored before. */
function keepBuilderDraft(form) {
  const key = BUILDER_DRAFT_PREFIX + form.dataset.builder;
  const draft = withStorage((storage) => JSON.parse(storage.getItem(key)));

  function storeDraft() {
    // Names that start with __ are the framework's own, such as that of the antiforgery token.
    const fields = [...new FormData(form)].filter(([name]) => !name.startsWith("__"));
    withStorage((storage) => storage.setItem(key, JSON.stringify(fields)));
  }

  form.addEventListener("input", storeDraft);
  if (!form.dataset.fresh) {
    storeDraft();
  } else if (draft) {
    const offer = form.querySelector("[data-unsaved]");
    offer.hidden = false;
    offer.querySelector("button").addEventListener("click", () => restoreBuilderDraft(form, draft));
  }
}

/** Posts the draft's fields in place of the form's, and the server shows the form that they make. */
function restoreBuilderDraft(form, draft) {
  for (const field of form.querySelectorAll("[name]:not([name^=__])")) {
    field.disabled = true;
  }

  for (const [name, value] of draft) {
    form.append(createElement("input", { type: "hidden", name, value }));
  }

  form.action = `${location.pathname}?handler=Restore`;
  form.submit();
}

async function followJob(panel) {
  const job = await fetchJson(panel.dataset.job);
  if (job?.finished) {
    location.reload();
    return;
  }

  if (job?.total) {
    const bar = panel.querySelector("progress");
    bar.max = job.total;
    bar.value = job.done;
    panel.querySelector("[role=status]").textContent = `${job.done} of ${job.total}`;
  }

  setTimeout(followJob, POLL_MILLISECONDS, panel);
}

document.querySelectorAll("[data-job]").forEach(followJob);
document.querySelectorAll("[data-builder]").forEach(keepBuilderDraft);

// The builder leads to a page with a notice only when it has saved.
if (document.referrer.includes("/builder") && document.querySelector(".notice.good")) {
  removeStored((key) => key.startsWith(BUILDER_DRAFT_PREFIX));
}

for (const field of document.querySelectorAll("[data-zone]")) {
  field.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;
}

for (const button of document.querySelectorAll("[data-confirm]")) {
  button.addEventListener("click", (click) => {
    if (!confirm(button.dataset.confirm)) {
      click.preventDefault();
    }
  });
}

// Signing out of a shared computer leaves no typed work behind.
document.querySelector("[data-forget]")?.addEventListener("submit", () => {
  removeStored((key) => key.startsWith(DRAFT_PREFIX));
});
