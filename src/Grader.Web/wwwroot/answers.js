// Follows the answers on a problem's page: shows how they are read, keeps those that are not submitted, and warns of them.
// It is served joined to site.js, after diagram.js.

/** The server is asked how it reads an answer once the typing has paused for this long. */
const READING_DELAY_MILLISECONDS = 250;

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
    write: (text) => {
      box.value = text;
    },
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
    write: (letter) => {
      for (const button of buttons) {
        button.checked = button.value === letter;
      }
    },
    isBlank: () => read() === "",
    isChanged: () => read() !== "" && read() !== group.dataset.handedIn,
  };
}

function isUnsent(field) {
  return field.isOpen && field.isChanged() && !field.isBlank();
}

/** Whether the form takes answers that count. One for practice does not. */
function isForCredit(form) {
  return Boolean(form.dataset.answers);
}

/** Keeps an answer until it is submitted, and brings back the one kept earlier, unless something newer has been submitted since. */
function keepAnswerDraft(form, field) {
  const key = `${DRAFT_PREFIX}${form.dataset.answers}/${field.part}`;
  const handedIn = field.element.dataset.handedIn;
  const latestSubmission = field.element.closest(".part").dataset.latest ?? "";

  // A draft names the answer that it was typed over, and may name the submission that it was typed after.
  function isCurrent(draft) {
    const typedAfter = draft.after ?? latestSubmission;
    return draft.over === handedIn && typedAfter === latestSubmission;
  }

  function storeDraft() {
    if (isUnsent(field)) {
      const draft = { text: field.read(), over: handedIn, after: latestSubmission };
      withStorage((storage) => storage.setItem(key, JSON.stringify(draft)));
    } else {
      withStorage((storage) => storage.removeItem(key));
    }
  }

  const earlierDraft = withStorage((storage) => JSON.parse(storage.getItem(key)));
  if (earlierDraft && field.isOpen && isCurrent(earlierDraft)) {
    field.write(earlierDraft.text);
  }

  field.element.addEventListener("input", storeDraft);
  storeDraft();
}

/** The nodes that say how a box's text is read, or why it cannot be. */
async function fetchReading(form, field) {
  const query = new URLSearchParams({ part: field.part, text: field.read() });
  const reading = await fetchJson(`${form.dataset.reading}&${query}`);

  // The typeset formula is the service's own drawing, in which all text is encoded.
  const readAs = reading?.readAsHtml ? document.createRange().createContextualFragment(reading.readAsHtml) : reading?.readAs;
  return readAs ? ["Reads as ", readAs, "."] : [reading?.cause ?? ""];
}

/** Under a field, shows the verdict while it holds the submitted answer, and otherwise that it does not. */
function followStatus(form, field) {
  const statusLine = document.getElementById(field.element.getAttribute("aria-describedby"));
  const verdict = [...statusLine.childNodes];
  const badge = createElement("span", { className: "badge warn", textContent: "Not submitted yet" });
  const reading = document.createElement("span");
  let readingTimer;

  async function showReading() {
    const text = field.read();
    const nodes = await fetchReading(form, field);
    if (text === field.read()) {
      reading.replaceChildren(...nodes);
    }
  }

  function showStatus() {
    clearTimeout(readingTimer);
    if (isForCredit(form) && !field.isChanged()) {
      reading.replaceChildren();
      statusLine.replaceChildren(...verdict);
    } else if (field.isBlank()) {
      reading.replaceChildren();
      statusLine.replaceChildren(isForCredit(form) ? "Emptying this does not take back the answer that you submitted." : "");
    } else {
      // A screen reader would say it all again at every key if it were put in anew.
      if (!reading.isConnected) {
        statusLine.replaceChildren(isForCredit(form) ? badge : "", " ", reading);
      }

      if (field.element.matches("input")) {
        readingTimer = setTimeout(showReading, READING_DELAY_MILLISECONDS);
      }
    }
  }

  field.element.addEventListener("input", showStatus);
  if (isForCredit(form) && isUnsent(field)) {
    showStatus();
  }
}

/** Moves on to the next input that can be typed in, past the other options of a choice. */
function focusNextInput(form, current) {
  const inputs = [...form.querySelectorAll("input:not([type=hidden], :disabled)")];
  const laterInputs = inputs.slice(inputs.indexOf(current) + 1);
  const next = laterInputs.find((input) => input.name !== current.name && !input.readOnly);
  next?.focus();
}

/** Enter submits a box only if that submits nothing else. Otherwise, and always in a diagram or a choice, it goes to the next field. */
function guardEnter(form, fields) {
  form.addEventListener("keydown", (press) => {
    if (press.key !== "Enter" || press.isComposing || !press.target.matches("input")) {
      return;
    }

    press.preventDefault();
    const box = fields.find((field) => field.element === press.target);
    const isOnlyAnswer = box && isUnsent(box) && fields.filter(isUnsent).length === 1;
    const isPractice = box && !isForCredit(form);
    if ((isOnlyAnswer || isPractice) && !press.repeat) {
      form.requestSubmit();
    } else {
      focusNextInput(form, press.target);
    }
  });
}

/** Shows a notice while any answer is not submitted. */
function followUnsentNotice(form, fields) {
  const notice = form.querySelector("[data-unsent]");

  function updateNotice() {
    notice.hidden = !fields.some(isUnsent);
  }

  form.addEventListener("input", updateNotice);
  updateNotice();
}

/** Asks before the student leaves the page with answers that are not submitted. */
function guardLeaving(form, fields) {
  const hasUnsent = () => fields.some(isUnsent);
  let isLeaving = false;

  function stay() {
    isLeaving = false;
  }

  form.addEventListener("submit", () => {
    isLeaving = true;
  });

  // A submission that never left, or the Back button, leaves the student here to type on.
  form.addEventListener("input", stay);
  addEventListener("pageshow", stay);
  addEventListener("beforeunload", (unload) => {
    if (hasUnsent() && !isLeaving) {
      unload.preventDefault();
    }
  });

  // An iPhone gives no warning of its own, so links ask.
  document.addEventListener("click", (click) => {
    const link = click.target.closest("a[href]:not([href^='#'], [target=_blank])");
    const signOut = click.target.closest("[data-forget] button");
    const opensElsewhere = click.ctrlKey || click.metaKey || click.shiftKey;
    if (signOut) {
      isLeaving = !click.defaultPrevented;
    } else if (link && !opensElsewhere && hasUnsent()) {
      isLeaving = confirm("Some answers on this page are not submitted, so they do not count yet. Leave the page anyway?");
      if (!isLeaving) {
        click.preventDefault();
      }
    }
  });
}

function followAnswers(form) {
  const boxes = Array.from(form.querySelectorAll("[data-part]"), boxField);
  const choices = Array.from(form.querySelectorAll("[data-choice]"), choiceField);
  const diagrams = Array.from(form.querySelectorAll("[data-diagram]"), diagramField);
  const fields = [...boxes, ...choices, ...diagrams];
  if (isForCredit(form)) {
    fields.forEach((field) => keepAnswerDraft(form, field));
    followUnsentNotice(form, fields);
    guardLeaving(form, fields);
  }

  if (form.dataset.reading) {
    fields.forEach((field) => followStatus(form, field));
    guardEnter(form, fields);
  }
}

/** Marks the assignments and problems in a list for which this browser keeps answers that are not submitted. */
function showDraftBadges() {
  const keys = withStorage((storage) => Object.keys(storage)) ?? [];
  for (const badge of document.querySelectorAll("[data-drafts]")) {
    badge.hidden = !keys.some((key) => key.startsWith(DRAFT_PREFIX + badge.dataset.drafts));
  }
}

document.querySelectorAll("#answers").forEach((answers) => followAnswers(answers.closest("form")));
addEventListener("pageshow", showDraftBadges);

// Signing out deletes every draft.
document.querySelector("[data-forget] button")?.addEventListener("click", (click) => {
  const hasUnsent = document.querySelector(":is([data-drafts], [data-unsent]):not([hidden])");
  if (hasUnsent && !confirm("Some of your answers are not submitted. Signing out deletes them. Sign out anyway?")) {
    click.preventDefault();
  }
});
