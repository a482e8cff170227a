// Brings the outcome of a request into view: on a phone, the form alone fills the screen.

/** @param {Element} element */
function isInView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return top >= 0 && bottom <= (visualViewport?.height || innerHeight);
}

/**
 * Leaves the page where it is if `part` can be seen.
 * @param {Element} whole
 * @param {Element} part What must be seen, if there is no room for all that comes before it.
 */
export function reveal(whole, part) {
  if (isInView(part)) return;
  // A phone's keyboard would hide half of it.
  const focused = matchMedia("(pointer: coarse)").matches && document.activeElement;
  if (focused instanceof HTMLElement && !whole.contains(focused)) focused.blur();
  whole.scrollIntoView({ block: "start" });
  part.scrollIntoView({ block: "nearest" });
}
