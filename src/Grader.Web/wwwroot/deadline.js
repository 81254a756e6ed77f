// Counts down to a student's time limit. The server says how long is left, so a device whose clock is wrong still counts rightly.
// It is served joined to site.js.

/** Seconds after which the server is asked again, as an extension may have been granted. */
const DEADLINE_REFRESH = 300;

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

function followDeadline(panel) {
  const url = new URL(panel.dataset.deadline, location.href);
  url.searchParams.set("handler", "Deadline");
  let secondsLeft = Number(panel.dataset.secondsLeft);
  let toldAt = performance.now();
  let askedAt = toldAt;
  const secondsSince = (moment) => (performance.now() - moment) / 1000;

  function show() {
    const left = secondsLeft - secondsSince(toldAt);
    panel.querySelector("[role=timer]").textContent = timeLeftInWords(left);
    panel.classList.toggle("warn", left > 0 && left < 10 * 60);
  }

  async function ask() {
    askedAt = performance.now();
    const deadline = await fetchJson(url);
    if (deadline) {
      secondsLeft = deadline.secondsLeft ?? 0;
      toldAt = performance.now();
      panel.querySelector("[data-label]").textContent = deadline.label;
      panel.querySelector("[data-time]").textContent = deadline.time;
      show();
    }
  }

  function tick() {
    show();
    const hasJustEnded = secondsLeft > 0 && secondsSince(toldAt) >= secondsLeft && secondsSince(askedAt) > 5;
    const isStale = secondsLeft > 0 && secondsSince(askedAt) > DEADLINE_REFRESH;
    if (!document.hidden && (hasJustEnded || isStale)) {
      ask();
    }
  }

  // The browser's stopwatch stands still while a device sleeps.
  document.addEventListener("visibilitychange", () => document.hidden || ask());
  setInterval(tick, 1000);
  show();
}

document.querySelectorAll("[data-deadline]").forEach(followDeadline);
