// Keeps a form from being sent twice. It is served joined to site.js.

// Back and Reload cannot send a form again, so a page that answers a form takes an address that can simply be opened.
if (document.body.dataset.address) {
  history.replaceState(null, "", document.body.dataset.address + location.hash);
}

// The service carries out a form only once. This also stops the second click from cancelling the reply to the first,
// which may hold something that is shown only once, such as a join link.
const DOUBLE_CLICK_MILLISECONDS = 600;
let latestSubmit = null;
document.addEventListener("submit", (submit) => {
  if (submit.defaultPrevented) {
    return;
  }

  const isSameButton = latestSubmit?.submitter === submit.submitter;
  const isRepeat = isSameButton && submit.timeStamp - latestSubmit.timeStamp < DOUBLE_CLICK_MILLISECONDS;
  if (isRepeat) {
    submit.preventDefault();
  } else {
    latestSubmit = submit;
  }
});
