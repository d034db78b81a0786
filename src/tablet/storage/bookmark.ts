import * as v from "valibot";
import { Draft } from "../../study/draft.ts";

// Next does not wait for the new position to reach the disk, only for the answers. For the moment
// in between, the position is noted where a write takes no time, so that a reload still finds it.
// Without the note a patient is one screen back, with the answer there.

const name = "venterom-bookmark";

const Bookmark = v.pipe(v.string(), v.parseJson(), v.pick(Draft, ["id", "position"]));

export function setBookmark(draft: Draft | null): void {
  try {
    if (draft) localStorage.setItem(name, JSON.stringify({ id: draft.id, position: draft.position }));
    else localStorage.removeItem(name);
  } catch {
    // Full or forbidden, which the save that follows will find too.
  }
}

export function atBookmark(draft: Draft): Draft {
  const { success, output } = v.safeParse(Bookmark, globalThis.localStorage?.getItem(name));
  return success && output.id === draft.id ? { ...draft, position: output.position } : draft;
}
