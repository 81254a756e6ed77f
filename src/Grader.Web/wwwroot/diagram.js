// Draws a diagram's table on its grid, and lets the table be filled in by dragging or tapping there. The table alone is what is submitted.
// Every x and y is in the figure's units, and y grows downwards. It is served joined to site.js.

/**
 * @typedef {object} Grid
 * @property {number} topValue The value at the top of the grid.
 * @property {number} zeroY The y of the value zero.
 * @property {number} height How far the top is above zero.
 */

/**
 * A row of the table.
 * @typedef {object} Segment
 * @property {number} from The x of its start.
 * @property {number} to The x of its end.
 * @property {HTMLInputElement} start The field for the value at its start.
 * @property {HTMLInputElement} end The field for the value at its end.
 * @property {HTMLSelectElement} shape "bulging", "sagging", or "" for a straight line.
 */

/** A dragged value lands on one of this many steps between zero and the top of the grid. */
const GRID_STEPS = 50;

/** A value beyond the grid is drawn no further from zero than this many times the top value. */
const FURTHEST_DRAWN = 1.08;

/** How far the middle of a curved segment is drawn from its chord. */
const CURVE_DEPTH = 11;
const OFFSET_OF_SHAPE = { bulging: -CURVE_DEPTH, sagging: CURVE_DEPTH };

/** How near to a segment, or to the diamond at its middle, a drag must start. */
const GRAB_DISTANCE = 8;

/** A tap on a diamond gives its segment the next shape. */
const NEXT_SHAPE = { "": "bulging", bulging: "sagging", sagging: "" };

/** @returns {Grid} */
function readGrid(group) {
  return { topValue: Number(group.dataset.reach), zeroY: Number(group.dataset.zero), height: Number(group.dataset.height) };
}

/** @returns {Segment} */
function readSegment(row) {
  const segment = { from: Number(row.dataset.from), to: Number(row.dataset.to) };
  for (const field of row.querySelectorAll("[data-field]")) {
    segment[field.dataset.field] = field;
  }

  return segment;
}

function numberIn(field) {
  return parseFloat(field.value.replace("−", "-").replace(",", "."));
}

function clampToPlusOrMinus(limit, value) {
  return Math.max(-limit, Math.min(limit, value));
}

function yOfValue(grid, value) {
  const drawnValue = clampToPlusOrMinus(FURTHEST_DRAWN * grid.topValue, value);
  return grid.zeroY - (grid.height * drawnValue) / grid.topValue;
}

/** The value of the step that is nearest to a y, as text for a field. */
function valueTextAt(grid, y) {
  const steps = clampToPlusOrMinus(GRID_STEPS, Math.round((GRID_STEPS * (grid.zeroY - y)) / grid.height));
  const value = Number(((steps * grid.topValue) / GRID_STEPS).toPrecision(6));

  // With three decimals a number could be thousands where the comma is the decimal mark, so it gets a fourth.
  const hasThreeDecimals = /\.\d{3}$/.test(`${value}`);
  return hasThreeDecimals ? `${value}0` : `${value}`;
}

function middleXOf(segment) {
  return (segment.from + segment.to) / 2;
}

/**
 * The y of a segment's start, end and middle, and of the middle of its chord; null until it has a value.
 * One value alone makes it level.
 */
function curveOf(grid, segment) {
  const values = [numberIn(segment.start), numberIn(segment.end)].filter(Number.isFinite);
  if (values.length === 0) {
    return null;
  }

  const startY = yOfValue(grid, values[0]);
  const endY = yOfValue(grid, values.at(-1));
  const chordY = (startY + endY) / 2;
  const middleY = chordY + (OFFSET_OF_SHAPE[segment.shape.value] ?? 0);
  return { startY, endY, chordY, middleY };
}

function appendSvg(parent, tag, attributes = {}) {
  const element = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }

  return element;
}

function drawSegment(layer, grid, segment, { hasHandles }) {
  const curve = curveOf(grid, segment);
  if (!curve) {
    return;
  }

  // A quadratic Bézier curve passes halfway between its chord and its control point.
  const middleX = middleXOf(segment);
  const controlY = 2 * curve.middleY - curve.chordY;
  appendSvg(layer, "path", { class: "drawn", d: `M${segment.from} ${curve.startY}Q${middleX} ${controlY} ${segment.to} ${curve.endY}` });
  if (hasHandles) {
    const diamond = `M${middleX - 4} ${curve.middleY}l4 -4l4 4l-4 4z`;
    appendSvg(layer, "circle", { class: "handle", cx: segment.from, cy: curve.startY, r: 3.5 });
    appendSvg(layer, "circle", { class: "handle", cx: segment.to, cy: curve.endY, r: 3.5 });
    appendSvg(layer, "path", { class: "handle", d: diamond });
  }
}

/** How far an x is outside a segment. It is negative inside. */
function distanceOutside(segment, x) {
  const left = Math.min(segment.from, segment.to);
  const right = Math.max(segment.from, segment.to);
  return Math.max(left - x, x - right);
}

function nearestSegment(segments, x) {
  let nearest = segments[0];
  for (const segment of segments) {
    if (distanceOutside(segment, x) < distanceOutside(nearest, x)) {
      nearest = segment;
    }
  }

  return nearest;
}

/** The shape that a segment takes when its diamond is dragged to a y. */
function shapeAt(curve, y) {
  if (Math.abs(y - curve.chordY) < CURVE_DEPTH / 2) {
    return "";
  }

  return y < curve.chordY ? "bulging" : "sagging";
}

/** A drag in the first or last third of a segment moves that end, and one in the middle moves both. */
function endsGrabbedAt(segment, x) {
  const share = (x - segment.from) / (segment.to - segment.from);
  if (share < 1 / 3) {
    return [segment.start];
  }

  return share > 2 / 3 ? [segment.end] : [segment.start, segment.end];
}

/** What a drag or a tap that starts at a point does to the table, as a function of the pointer's y. */
function dragActionAt(grid, segments, point, isTap) {
  const segment = nearestSegment(segments, point.x);

  // Beside the grid are the numbers of its axis.
  if (distanceOutside(segment, point.x) > GRAB_DISTANCE) {
    return () => {};
  }

  const curve = curveOf(grid, segment);
  const isOnDiamond = curve && Math.hypot(point.x - middleXOf(segment), point.y - curve.middleY) < GRAB_DISTANCE;
  if (isOnDiamond) {
    return (y) => {
      segment.shape.value = isTap ? NEXT_SHAPE[segment.shape.value] : shapeAt(curve, y);
    };
  }

  const emptyEnds = [segment.start, segment.end].filter((field) => field.value === "");
  const movedEnds = [...endsGrabbedAt(segment, point.x), ...emptyEnds];
  return (y) => {
    for (const field of movedEnds) {
      field.value = valueTextAt(grid, y);
    }
  };
}

function pointInFigure(svg, pointer) {
  return new DOMPoint(pointer.clientX, pointer.clientY).matrixTransform(svg.getScreenCTM().inverse());
}

/** @returns {Field} */
function diagramField(group) {
  const svg = group.querySelector("svg");
  const layer = appendSvg(svg, "g");
  const grid = readGrid(group);
  const segments = [...group.querySelectorAll("tr")].map(readSegment);
  const fields = [...group.querySelectorAll("[data-field]")];
  const isOpen = !fields[0].disabled;

  const read = () => fields.map((field) => field.value);
  const announceInput = () => group.dispatchEvent(new Event("input", { bubbles: true }));

  function write(values) {
    for (const [index, field] of fields.entries()) {
      field.value = values[index] ?? "";
    }

    announceInput();
  }

  function draw() {
    layer.replaceChildren();
    for (const segment of segments) {
      drawSegment(layer, grid, segment, { hasHandles: isOpen });
    }
  }

  function startDrag(firstPointer, { isTap }) {
    const moveTo = dragActionAt(grid, segments, pointInFigure(svg, firstPointer), isTap);
    return (pointer) => {
      moveTo(pointInFigure(svg, pointer).y);
      announceInput();
    };
  }

  draw();
  group.addEventListener("input", draw);
  if (isOpen) {
    group.querySelector("[data-tools]").hidden = false;
    const endChange = followUndo(group, read, write);
    followPointer(group, startDrag, endChange);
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
