import { useSignal } from "@preact/signals";
import { explain } from "../text/i18n.ts";
import { Notice } from "./notice.tsx";

export interface Action {
  busy: boolean;
  /** Null unless the last run failed. */
  error: unknown;
  run(work: () => Promise<unknown>): Promise<void>;
  /** Makes a form's submit handler. */
  submit(work: () => Promise<unknown>): (event: Event) => void;
}

/** Runs one thing at a time, so that a double tap does it once, and keeps the error for showing. */
export function useAction(): Action {
  const busy = useSignal(false);
  const error = useSignal<unknown>(null);
  async function run(work: () => Promise<unknown>) {
    if (busy.peek()) return;
    busy.value = true;
    error.value = null;
    try {
      await work();
    } catch (caught) {
      error.value = caught;
    } finally {
      busy.value = false;
    }
  }
  const submit = (work: () => Promise<unknown>) => (event: Event) => {
    event.preventDefault();
    void run(work);
  };
  return { busy: busy.value, error: error.value, run, submit };
}

export function Failure({ of }: { of: Pick<Action, "error"> }) {
  return of.error === null ? null : <Notice tone="error">{explain(of.error)}</Notice>;
}
