import { glanceAt, handOverSlots } from "./storage/glance.ts";

// The page evaluates this before all else, so that the browser fetches the draft while the rest is set up.

export const atOffice = /^\/office(\/|$)/.test(location.pathname);

export interface Look {
  /** Resolves once no other tab works. This one then does, for as long as it is open. */
  alone: Promise<void>;
  /** The device and the hand-over as they are by then, or null if they could not be read. */
  slots: Promise<unknown[] | null>;
}

function look(): Look {
  const alone = new Promise<void>((resolve) => {
    void navigator.locks.request("venterom-tablet", () => {
      resolve();
      return new Promise(() => undefined);
    });
  });
  return { alone, slots: glanceAt(["device", ...handOverSlots], alone).catch(() => null) };
}

const begun = !atOffice && "locks" in navigator ? look() : undefined;

export const firstLook = (): Look => begun ?? look();
