/**
 * Runs in the page. `painted(selector, text)` gives the time from the last click, or from the start
 * of navigation, until a frame with that text has been drawn.
 */
export function installStopwatch(first) {
  let start = 0;
  addEventListener("click", ({ timeStamp }) => (start = timeStamp), true);
  addEventListener("input", ({ timeStamp }) => (start = timeStamp), true);
  globalThis.painted = (selector, text) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (![...document.querySelectorAll(selector)].some((each) => each.textContent.includes(text))) return;
        observer.disconnect();
        // An urgent task that is posted from a frame's callback is the first to run after its layout and paint.
        const stop = () => resolve(performance.now() - start);
        requestAnimationFrame(() => scheduler.postTask(stop, { priority: "user-blocking" }));
      });
      observer.observe(document, { childList: true, subtree: true, characterData: true });
    });
  if (first) globalThis.watched = globalThis.painted(...first);
}

/** The milliseconds from the click or input that `act` ends with, until `text` is painted. */
export async function timeUntil(page, selector, text, act): Promise<number> {
  await page.evaluate(
    (target) => {
      globalThis.watched = globalThis.painted(...target);
    },
    [selector, text],
  );
  await act();
  return page.evaluate(() => globalThis.watched);
}

/** Only for as long as `work` lasts, because a slowed page keeps a core busy even when it is idle. */
export async function slowedDown<T>(page, work: () => Promise<T>): Promise<T> {
  const session = await page.context().newCDPSession(page);
  await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  const result = await work();
  await session.send("Emulation.setCPUThrottlingRate", { rate: 1 });
  await session.detach();
  return result;
}
