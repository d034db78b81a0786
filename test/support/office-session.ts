import { OfficeSession } from "../../src/office/session/office-session.ts";
import { inThisThread } from "../../src/reading/study-reader.ts";

/** An office without its screens. Two that are given the same `stored` are in the same browser. */
export function openOffice(clinic, { line = clinic.line(), stored = new Map() } = {}) {
  const storage = {
    getItem: (name) => stored.get(name) ?? null,
    setItem: (name, text) => stored.set(name, text),
  };
  return OfficeSession.open(clinic.key, line.connection, {
    storage,
    now: () => clinic.clock.now,
    decrypt: inThisThread,
  });
}
