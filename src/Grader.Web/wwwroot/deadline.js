// Counts down to a student's time limit. The server says how long is left, so a device whose clock is wrong still counts rightly.
// It is served joined to site.js.

/** The server is asked again this often, as an extension may have been granted. */
const DEADLINE_REFRESH_SECONDS = 300;

/** Once the time seems to be up, the server is asked this often until it agrees. */
const DEADLINE_RETRY_SECONDS = 5;

/** The panel turns into a warning when less than this is left. */
const DEADLINE_WARNING_SECONDS = 10 * 60;

/** As DeadlineView words it. */
function timeLeftInWords(seconds) {
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  const days = Math.floor(hours / 24);
  if (days > 0) {
    return `${days} d ${hours % 24} h`;
  }

  if (hours > 0) {
    return `${hours} h ${minutes % 60} min`;
  }

  if (minutes > 0) {
    return `${minutes} min`;
  }

  return seconds > 0 ? "Less than a minute" : "None";
}

function secondsSince(moment) {
  return (performance.now() - moment) / 1000;
}

function followDeadline(panel) {
  const url = new URL(panel.dataset.deadline, location.href);
  url.searchParams.set("handler", "Deadline");

  // What the server last said, when it said so, and when it was last asked.
  let secondsLeft = Number(panel.dataset.secondsLeft);
  let toldAt = performance.now();
  let askedAt = toldAt;

  function showTimeLeft() {
    const left = secondsLeft - secondsSince(toldAt);
    panel.querySelector("[role=timer]").textContent = timeLeftInWords(left);
    panel.classList.toggle("warn", left > 0 && left < DEADLINE_WARNING_SECONDS);
  }

  async function askServer() {
    askedAt = performance.now();
    const deadline = await fetchJson(url);
    if (deadline) {
      secondsLeft = deadline.secondsLeft ?? 0;
      toldAt = performance.now();
      panel.querySelector("[data-label]").textContent = deadline.label;
      panel.querySelector("[data-time]").textContent = deadline.time;
      showTimeLeft();
    }
  }

  function tick() {
    showTimeLeft();
    const hasJustEnded = secondsLeft > 0 && secondsSince(toldAt) >= secondsLeft && secondsSince(askedAt) > DEADLINE_RETRY_SECONDS;
    const isStale = secondsLeft > 0 && secondsSince(askedAt) > DEADLINE_REFRESH_SECONDS;
    if (!document.hidden && (hasJustEnded || isStale)) {
      askServer();
    }
  }

  // The browser's stopwatch stands still while a device sleeps.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) {
      askServer();
    }
  });
  setInterval(tick, 1000);
  showTimeLeft();
}

document.querySelectorAll("[data-deadline]").forEach(followDeadline);
