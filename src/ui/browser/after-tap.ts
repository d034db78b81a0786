// A tap takes the focus out of a field before it clicks. A note that appears at that moment moves the page under the
// finger, and the click then misses what it was meant for.

let pressed = false;
const waiting: (() => void)[] = [];

function release(): void {
  pressed = false;
  for (const work of waiting.splice(0)) work();
}

// A touch screen sends these mouse events too, and it is at "mousedown" that the focus moves.
addEventListener("mousedown", () => (pressed = true), true);
addEventListener("click", release, true);
// A press that ends in a drag or a menu gives no click.
addEventListener("mouseup", () => setTimeout(release), true);
addEventListener("keydown", release, true);

/** Does the work at once, or if a tap is under way, as soon as that has reached its target. */
export function afterTap(work: () => void): void {
  if (pressed) waiting.push(work);
  else work();
}
