// The controls of a diagram: its Undo and Clear buttons, and drawing by mouse, finger or pen.
// It is served joined to site.js, before diagram.js.

/**
 * Lets a diagram's changes be undone.
 * @param {() => string[]} read Gives the values in the diagram's table.
 * @param {(values: string[]) => void} write Puts values into it.
 * @returns {() => void} The function that ends one change: a drag, a tap, or the typing in a field.
 */
function followUndo(group, read, write) {
  const undoButton = group.querySelector("[data-undo]");
  const earlierStates = [];
  let stateBeforeChange = read();
  const isChanging = () => JSON.stringify(read()) !== JSON.stringify(stateBeforeChange);

  // A button that is disabled outright would drop the keyboard's focus.
  function updateUndoButton() {
    const hasNothingToUndo = earlierStates.length === 0 && !isChanging();
    undoButton.setAttribute("aria-disabled", hasNothingToUndo);
  }

  function endChange() {
    if (isChanging()) {
      earlierStates.push(stateBeforeChange);
      stateBeforeChange = read();
    }

    updateUndoButton();
  }

  undoButton.addEventListener("click", () => {
    endChange();
    stateBeforeChange = earlierStates.pop() ?? stateBeforeChange;
    write(stateBeforeChange);
  });
  group.querySelector("[data-clear]").addEventListener("click", () => {
    endChange();
    write(stateBeforeChange.map(() => ""));
    endChange();
  });
  group.addEventListener("change", endChange);
  group.addEventListener("input", updateUndoButton);
  updateUndoButton();
  return endChange;
}

/**
 * Shows the controls for a touch screen, where there is one.
 * @returns {() => boolean} Whether the student has asked to draw by dragging a finger.
 */
function followTouchMode(group, frame) {
  const button = group.querySelector("[data-dragging]");
  const fingerDrags = () => button.getAttribute("aria-pressed") === "true";
  for (const element of group.querySelectorAll("[data-touch]")) {
    element.hidden = navigator.maxTouchPoints === 0;
  }

  button.addEventListener("click", () => {
    button.setAttribute("aria-pressed", !fingerDrags());
    frame.classList.toggle("dragging", fingerDrags());
  });
  return fingerDrags;
}

/**
 * A mouse draws by dragging. A finger or pen that moves is scrolling the page, so it draws by a tap, or by dragging once its owner asks to.
 * @param startDrag Takes the pointer event that starts a drag, and gives the function to call with that event and each later one.
 * @param endChange Ends one change that can be undone.
 */
function followPointer(group, startDrag, endChange) {
  const svg = group.querySelector("svg");
  svg.parentElement.classList.add("live");
  const fingerDrags = followTouchMode(group, svg.parentElement);
  let dragTo = null;
  let possibleTap = null;

  svg.addEventListener("pointerdown", (pointer) => {
    possibleTap = null;
    if (!pointer.isPrimary || pointer.button !== 0) {
      return;
    }

    if (pointer.pointerType !== "mouse" && !fingerDrags()) {
      possibleTap = pointer;
      return;
    }

    endChange();
    svg.setPointerCapture(pointer.pointerId);
    dragTo = startDrag(pointer, { isTap: false });
    dragTo(pointer);
  });
  svg.addEventListener("pointermove", (pointer) => {
    if (pointer.isPrimary && dragTo) {
      dragTo(pointer);
    }
  });
  svg.addEventListener("lostpointercapture", () => {
    dragTo = null;
    endChange();
  });

  // The browser sends no click after a swipe, nor for the touch that stops the page from gliding.
  svg.addEventListener("click", () => {
    if (possibleTap) {
      endChange();
      const tapAt = startDrag(possibleTap, { isTap: true });
      tapAt(possibleTap);
      endChange();
    }

    possibleTap = null;
  });
}
