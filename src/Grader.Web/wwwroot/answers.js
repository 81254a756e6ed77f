// Follows the answers on a problem's page: shows how they are read, keeps those that are not submitted, and warns of them.
// It is served joined to site.js, after diagram.js.

/**
 * What the three kinds of field have in common.
 * @typedef {object} Field
 * @property {string} part
 * @property {HTMLElement} element
 * @property {boolean} isOpen
 * @property {() => any} read
 * @property {(value: any) => void} write
 * @property {() => boolean} isBlank
 * @property {() => boolean} isChanged Whether it differs from the answer that was submitted.
 */

/** @returns {Field} */
function boxField(box) {
  const handedIn = box.dataset.handedIn.replace(/[\r\n]/g, "").trim();
  return {
    part: box.dataset.part,
    element: box,
    isOpen: !box.readOnly,
    read: () => box.value,
    write: (text) => (box.value = text),
    isBlank: () => box.value.trim() === "",
    isChanged: () => box.value.trim() !== handedIn,
  };
}

/** @returns {Field} */
function choiceField(group) {
  const buttons = [...group.querySelectorAll("input")];
  const read = () => buttons.find((button) => button.checked)?.value ?? "";
  return {
    part: group.dataset.choice,
    element: group,
    isOpen: !buttons[0].disabled,
    read,
    write: (letter) => buttons.forEach((button) => (button.checked = button.value === letter)),
    isBlank: () => read() === "",
    isChanged: () => read() !== "" && read() !== group.dataset.handedIn,
  };
}

const isUnsent = (field) => field.isOpen && field.isChanged() && !field.isBlank();

/** Keeps an answer until it is submitted, and brings back the one kept earlier, unless something newer has been submitted since. */
function keepDraft(form, field) {
  const key = `${DRAFTS}${form.dataset.answers}/${field.part}`;
  const over = field.element.dataset.handedIn;
  const after = field.element.closest(".part").dataset.latest ?? "";
  const draft = withStorage((storage) => JSON.parse(storage.getItem(key)));
  if (draft && field.isOpen && draft.over === over && (draft.after ?? after) === after) {
    field.write(draft.text);
  }

  function keep() {
    const kept = JSON.stringify({ text: field.read(), over, after });
    withStorage((storage) => (isUnsent(field) ? storage.setItem(key, kept) : storage.removeItem(key)));
  }

  field.element.addEventListener("input", keep);
  keep();
}

/** The nodes that say how a box's text is read, or why it cannot be. */
async function readingOf(form, field) {
  const reading = await fetchJson(`${form.dataset.reading}&${new URLSearchParams({ part: field.part, text: field.read() })}`);

  // The typeset formula is the service's own drawing, in which all text is encoded.
  const read = reading?.readAsHtml ? document.createRange().createContextualFragment(reading.readAsHtml) : reading?.readAs;
  return read ? ["Reads as ", read, "."] : [reading?.cause ?? ""];
}

/** Under a field, shows the verdict while it holds the submitted answer, and otherwise that it does not. */
function showState(form, field) {
  const said = document.getElementById(field.element.getAttribute("aria-describedby"));
  const verdict = [...said.childNodes];
  const badge = Object.assign(document.createElement("span"), { className: "badge warn", textContent: "Not submitted yet" });
  const reading = document.createElement("span");
  let timer;

  async function showReading() {
    const text = field.read();
    const nodes = await readingOf(form, field);
    if (text === field.read()) {
      reading.replaceChildren(...nodes);
    }
  }

  function show() {
    clearTimeout(timer);
    if (form.dataset.answers && !field.isChanged()) {
      reading.replaceChildren();
      said.replaceChildren(...verdict);
    } else if (field.isBlank()) {
      reading.replaceChildren();
      said.replaceChildren(form.dataset.answers ? "Emptying this does not take back the answer that you submitted." : "");
    } else {
      // A screen reader would say it all again at every key if it were put in anew.
      if (!reading.isConnected) {
        said.replaceChildren(form.dataset.answers ? badge : "", " ", reading);
      }

      timer = field.element.matches("input") ? setTimeout(showReading, 250) : undefined;
    }
  }

  field.element.addEventListener("input", show);
  if (form.dataset.answers && isUnsent(field)) {
    show();
  }
}

/** Enter submits a box only if that hands in nothing else. Otherwise, and always in a diagram or a choice, it goes to the next field. */
function guardEnter(form, fields) {
  form.addEventListener("keydown", (press) => {
    if (press.key !== "Enter" || press.isComposing || !press.target.matches("input")) {
      return;
    }

    press.preventDefault();
    const box = fields.find((field) => field.element === press.target);
    const isOnlyAnswer = box && isUnsent(box) && fields.filter(isUnsent).length === 1;
    const isPractice = box && !form.dataset.answers;
    if ((isOnlyAnswer || isPractice) && !press.repeat) {
      form.requestSubmit();
      return;
    }

    const inputs = [...form.querySelectorAll("input:not([type=hidden], :disabled)")];
    const later = inputs.slice(inputs.indexOf(press.target) + 1);
    later.find((input) => input.name !== press.target.name && !input.readOnly)?.focus();
  });
}

function guardLeaving(form, fields) {
  const notice = form.querySelector("[data-unsent]");
  const hasUnsent = () => fields.some(isUnsent);
  const showNotice = () => (notice.hidden = !hasUnsent());
  let isLeaving = false;
  form.addEventListener("input", showNotice);
  form.addEventListener("submit", () => (isLeaving = true));
  showNotice();

  // A submission that never left, or the Back button, leaves the student here to type on.
  form.addEventListener("input", () => (isLeaving = false));
  addEventListener("pageshow", () => (isLeaving = false));
  addEventListener("beforeunload", (unload) => {
    if (hasUnsent() && !isLeaving) {
      unload.preventDefault();
    }
  });

  // An iPhone gives no warning of its own, so links ask.
  document.addEventListener("click", (click) => {
    const link = click.target.closest("a[href]:not([href^='#'], [target=_blank])");
    const signOut = click.target.closest("[data-forget] button");
    const staysHere = click.ctrlKey || click.metaKey || click.shiftKey;
    if (signOut) {
      isLeaving = !click.defaultPrevented;
    } else if (link && !staysHere && hasUnsent()) {
      isLeaving = confirm("Some answers on this page are not submitted, so they do not count yet. Leave the page anyway?");
      if (!isLeaving) {
        click.preventDefault();
      }
    }
  });
}

function followAnswers(form) {
  const fields = [
    ...[...form.querySelectorAll("[data-part]")].map(boxField),
    ...[...form.querySelectorAll("[data-choice]")].map(choiceField),
    ...[...form.querySelectorAll("[data-diagram]")].map(diagramField),
  ];
  if (form.dataset.answers) {
    fields.forEach((field) => keepDraft(form, field));
    guardLeaving(form, fields);
  }

  if (form.dataset.reading) {
    fields.forEach((field) => showState(form, field));
    guardEnter(form, fields);
  }
}

/** Marks the assignments and problems in a list for which this browser keeps answers that are not submitted. */
function showDrafts() {
  const keys = withStorage((storage) => Object.keys(storage)) ?? [];
  for (const badge of document.querySelectorAll("[data-drafts]")) {
    badge.hidden = !keys.some((key) => key.startsWith(DRAFTS + badge.dataset.drafts));
  }
}

document.querySelectorAll("#answers").forEach((answers) => followAnswers(answers.closest("form")));
addEventListener("pageshow", showDrafts);

document.querySelector("[data-forget] button")?.addEventListener("click", (click) => {
  const hasUnsent = document.querySelector(":is([data-drafts], [data-unsent]):not([hidden])");
  if (hasUnsent && !confirm("Some of your answers are not submitted. Signing out deletes them. Sign out anyway?")) {
    click.preventDefault();
  }
});
