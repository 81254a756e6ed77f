// Every page works without this script. It keeps typed work and follows jobs, and holds what the scripts joined to it share.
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
