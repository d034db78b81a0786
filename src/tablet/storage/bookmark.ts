import * as v from "valibot";
import { Draft } from "../../study/drafts/draft.ts";

// Next does not wait for the new position to reach the disk, only for the answers. For the moment
// in between, the position is noted where a write takes no time, so that a reload still finds it.
// Without the note a patient is one screen back, with the answer there.

const name = "venterom-bookmark";

const { id, position } = Draft.entries;
const Bookmark = v.pipe(v.string(), v.parseJson(), v.object({ id, from: position, to: position }));
export type Bookmark = v.InferOutput<typeof Bookmark>;

export function setBookmark(move: Bookmark | null): void {
  try {
    if (move) localStorage.setItem(name, JSON.stringify(move));
    else localStorage.removeItem(name);
  } catch {
    // Full or forbidden, which the save that follows will find too.
  }
}

export function readBookmark(): Bookmark | null {
  const { success, output } = v.safeParse(Bookmark, globalThis.localStorage?.getItem(name));
  return success ? output : null;
}

export function atBookmark(draft: Draft, move: Bookmark | null): Draft {
  // A power cut can bring back an old note, which must not undo the moves that were saved after it.
  const follows = move?.id === draft.id && JSON.stringify(move.from) === JSON.stringify(draft.position);
  return follows ? { ...draft, position: move.to } : draft;
}
