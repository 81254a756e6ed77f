// Hands back to an LMS, once assignments have been picked or the service has been registered. It is served joined to site.js.

/** How long a window stays open after it has posted a form from the frame that opened it. */
const CLOSE_DELAY_MILLISECONDS = 300;

/** The place for a form in our page in the LMS's frame, if that page opened this window. */
function findOpenerSlot() {
  try {
    return opener?.document.querySelector("[data-opener]");
  } catch {
    // The window was opened by the LMS itself.
    return null;
  }
}

/** The LMS waits in the frame that opened this window, so the picked assignments are posted from there. */
function returnToLms(form) {
  const slot = findOpenerSlot();
  if (!slot) {
    form.submit();
    return;
  }

  const copy = slot.ownerDocument.importNode(form, true);
  slot.appendChild(copy);
  copy.submit();
  setTimeout(close, CLOSE_DELAY_MILLISECONDS);
}

document.querySelectorAll("[data-return]").forEach(returnToLms);

document.querySelector("[data-registered]")?.addEventListener("click", () => {
  const lms = opener ?? parent;
  lms.postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});
