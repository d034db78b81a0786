import { signal } from "@preact/signals";
import type { Progress } from "../../sync/sync.ts";
import { showCount } from "../text/format.ts";
import { t } from "../text/i18n.ts";

// Fewer are done before anyone could read the line.
const leastShown = 200;

const current = signal<Progress | null>(null);

/** Shows how far `work` has come, for as long as it lasts. */
export async function withProgress<T>(work: (tell: (progress: Progress) => void) => Promise<T>): Promise<T> {
  let told: Progress | null = null;
  let ended = false;
  try {
    return await work((progress) => {
      if (ended || (progress.total ?? progress.done) < leastShown) return;
      told = progress;
      current.value = progress;
    });
  } finally {
    ended = true;
    if (current.peek() === told) current.value = null;
  }
}

export function LongWork() {
  if (!current.value) return null;
  const { done, total } = current.value;
  return (
    <div class="long-work">
      <span id="long-work">
        {total === undefined
          ? t("shared.progress.fetched", { done: showCount(done) })
          : t("shared.progress.opened", { done: showCount(done), total: showCount(total) })}
      </span>
      <progress aria-labelledby="long-work" {...(total !== undefined && { value: done, max: total })} />
    </div>
  );
}
