import yoctoSpinner from "yocto-spinner";
import type { Progress } from "../sync/sync.ts";

/** Shows how far `work` has come, on a terminal only, so that a script's log stays clean. */
export async function withProgress<T>(work: (tell: (progress: Progress) => void) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return work(() => undefined);
  const spinner = yoctoSpinner({ text: "Reading bundles" }).start();
  try {
    return await work(({ done, total }) => {
      const figures = (total === undefined ? [done] : [done, total]).map((count) =>
        count.toLocaleString("en"),
      );
      spinner.text = `Reading bundles: ${figures.join(" of ")}`;
    });
  } finally {
    spinner.stop();
  }
}
