
// The LMS waits in the frame that opened this window, so the picked assignments are posted from there.
for (const form of document.querySelectorAll("[data-return]")) {
  let frame = null;
  try {
    frame = opener?.document.querySelector("[data-opener]");
  } catch {
    // The window was opened by the LMS itself.
  }

  if (frame) {
    frame.appendChild(frame.ownerDocument.importNode(form, true)).submit();
    setTimeout(close, 300);
  } else {
    form.submit();
  }
}

document.querySelector("[data-registered]")?.addEventListener("click", () => (opener ?? parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*"));
