// Draws a diagram's table on its grid, and lets the table be filled in by dragging or tapping there. The table alone is what is handed in.
// It is served joined to site.js.

/** A dragged value lands on one of this many steps between zero and the top of the grid. */
const STEPS = 50;

/** How far a curved segment is drawn from its chord, and how near its diamond a drag must start, in the picture's units. */
const BOW = 11;
const GRIP = 8;

/** A tap on a diamond gives its segment the next shape. */
const NEXT_SHAPE = { "": "bulging", bulging: "sagging", sagging: "" };

/** Lets a diagram's changes be undone. Returns the function that ends one change: a drag, a tap, or the typing in a field. */
function followUndo(group, read, write) {
  const undo = group.querySelector("[data-undo]");
  const earlier = [];
  let settled = read();
  const isChanging = () => JSON.stringify(read()) !== JSON.stringify(settled);

  // A button that is disabled outright would drop the keyboard's focus.
  const showUndo = () => undo.setAttribute("aria-disabled", earlier.length === 0 && !isChanging());

  function settle() {
    if (isChanging()) {
      earlier.push(settled);
      settled = read();
    }

    showUndo();
  }

  undo.addEventListener("click", () => {
    settle();
    settled = earlier.pop() ?? settled;
    write(settled);
  });
  group.querySelector("[data-clear]").addEventListener("click", () => {
    settle();
    write(settled.map(() => ""));
    settle();
  });
  group.addEventListener("change", settle);
  group.addEventListener("input", showUndo);
  showUndo();
  return settle;
}

/**
 * A mouse draws by dragging. A finger or pen that moves is scrolling the page, so it draws by a tap, or by dragging once its owner asks to.
 * @param grab Gives the function that a drag from a point calls with each later point.
 */
function followPointer(group, grab, settle) {
  const svg = group.querySelector("svg");
  const dragging = group.querySelector("[data-dragging]");
  const fingerDrags = () => dragging.getAttribute("aria-pressed") === "true";
  let drag = null;
  let touch = null;

  svg.parentElement.classList.add("live");
  group.querySelectorAll("[data-touch]").forEach((element) => (element.hidden = navigator.maxTouchPoints === 0));
  dragging.addEventListener("click", () => {
    dragging.setAttribute("aria-pressed", !fingerDrags());
    svg.parentElement.classList.toggle("dragging", fingerDrags());
  });

  svg.addEventListener("pointerdown", (pointer) => {
    touch = null;
    if (!pointer.isPrimary || pointer.button !== 0) {
      return;
    }

    if (pointer.pointerType !== "mouse" && !fingerDrags()) {
      touch = pointer;
      return;
    }

    settle();
    svg.setPointerCapture(pointer.pointerId);
    drag = grab(pointer, { isTap: false });
    drag(pointer);
  });
  svg.addEventListener("pointermove", (pointer) => pointer.isPrimary && drag?.(pointer));
  svg.addEventListener("lostpointercapture", () => {
    drag = null;
    settle();
  });

  // The browser sends no click after a swipe, nor for the touch that stops the page from gliding.
  svg.addEventListener("click", () => {
    if (touch) {
      settle();
      grab(touch, { isTap: true })(touch);
      settle();
    }

    touch = null;
  });
}

/** @returns {Field} */
function diagramField(group) {
  const svg = group.querySelector("svg");
  const [reach, zero, height] = ["reach", "zero", "height"].map((name) => Number(group.dataset[name]));
  const layer = svg.appendChild(document.createElementNS(svg.namespaceURI, "g"));
  const segments = [...group.querySelectorAll("tr")].map((row) => ({
    from: Number(row.dataset.from),
    to: Number(row.dataset.to),
    ...Object.fromEntries([...row.querySelectorAll("[data-field]")].map((field) => [field.dataset.field, field])),
  }));
  const fields = [...group.querySelectorAll("[data-field]")];
  const isOpen = !fields[0].disabled;

  const valueOf = (field) => parseFloat(field.value.replace("−", "-").replace(",", "."));
  const level = (value) => zero - (height * Math.max(-1.08 * reach, Math.min(1.08 * reach, value))) / reach;

  /** The heights of a segment's ends and middle; null until it has a value. One value alone makes it level. */
  function heights(segment) {
    const values = [valueOf(segment.start), valueOf(segment.end)].filter(Number.isFinite);
    const [start, end] = [values[0], values.at(-1)].map(level);
    return values.length === 0 ? null : { start, end, middle: (start + end) / 2 + ({ bulging: -BOW, sagging: BOW }[segment.shape.value] ?? 0) };
  }

  function add(name, className, attributes) {
    const element = layer.appendChild(document.createElementNS(svg.namespaceURI, name));
    Object.entries({ class: className, ...attributes }).forEach(([key, value]) => element.setAttribute(key, value));
  }

  function draw() {
    layer.replaceChildren();
    for (const segment of segments.filter(heights)) {
      const { start, end, middle } = heights(segment);
      const x = (segment.from + segment.to) / 2;
      add("path", "drawn", { d: `M${segment.from} ${start}Q${x} ${2 * middle - (start + end) / 2} ${segment.to} ${end}` });
      if (isOpen) {
        add("circle", "handle", { cx: segment.from, cy: start, r: 3.5 });
        add("circle", "handle", { cx: segment.to, cy: end, r: 3.5 });
        add("path", "handle", { d: `M${x - 4} ${middle}l4 -4l4 4l-4 4z` });
      }
    }
  }

  const place = (pointer) => new DOMPoint(pointer.clientX, pointer.clientY).matrixTransform(svg.getScreenCTM().inverse());

  // With three decimals a number could be thousands where the comma is the decimal mark, so it gets a fourth.
  function written(y) {
    const steps = Math.max(-STEPS, Math.min(STEPS, Math.round((STEPS * (zero - y)) / height)));
    return `${Number(((steps * reach) / STEPS).toPrecision(6))}`.replace(/\.\d{3}$/, "$&0");
  }

  /** What a drag that starts at a point does, as a function of the pointer's height. */
  function grabAt({ x, y }, isTap) {
    const distance = (segment) => Math.max(Math.min(segment.from, segment.to) - x, x - Math.max(segment.from, segment.to));
    const segment = segments.reduce((nearest, other) => (distance(other) < distance(nearest) ? other : nearest));

    // Beside the grid are the numbers of its axis.
    if (distance(segment) > GRIP) {
      return () => {};
    }

    const [along, drawn] = [(x - segment.from) / (segment.to - segment.from), heights(segment)];
    const isOnDiamond = drawn && Math.hypot(x - (segment.from + segment.to) / 2, y - drawn.middle) < GRIP;
    if (isOnDiamond && isTap) {
      return () => (segment.shape.value = NEXT_SHAPE[segment.shape.value]);
    }

    if (isOnDiamond) {
      const chord = (drawn.start + drawn.end) / 2;
      return (at) => (segment.shape.value = Math.abs(at - chord) < BOW / 2 ? "" : at < chord ? "bulging" : "sagging");
    }

    const moved = along < 1 / 3 ? [segment.start] : along > 2 / 3 ? [segment.end] : [segment.start, segment.end];
    const empty = [segment.start, segment.end].filter((field) => field.value === "");
    return (at) => [...moved, ...empty].forEach((field) => (field.value = written(at)));
  }

  const read = () => fields.map((field) => field.value);
  const changed = () => group.dispatchEvent(new Event("input", { bubbles: true }));

  function write(values) {
    fields.forEach((field, i) => (field.value = values[i] ?? ""));
    changed();
  }

  function grab(start, { isTap }) {
    const moveTo = grabAt(place(start), isTap);
    return (pointer) => {
      moveTo(place(pointer).y);
      changed();
    };
  }

  draw();
  group.addEventListener("input", draw);
  if (isOpen) {
    group.querySelector("[data-tools]").hidden = false;
    followPointer(group, grab, followUndo(group, read, write));
  }

  return {
    part: group.dataset.diagram,
    element: group,
    isOpen,
    read,
    write: (values) => {
      write(values);
      group.dispatchEvent(new Event("change"));
    },
    isBlank: () => segments.every((segment) => (segment.start.value + segment.end.value).trim() === ""),
    isChanged: () => fields.some((field) => field.value.trim() !== field.dataset.submitted),
  };
}
