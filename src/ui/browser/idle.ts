import { useEffect, useRef } from "preact/hooks";

/**
 * Gives a function that says how many milliseconds have passed. Each step counts by whichever clock
 * moved more: the steady clock stands still while a tablet sleeps, and the wall clock can be set.
 * A wall clock that is set back counts as time passed too.
 */
export function startStopwatch(wallClock = () => Date.now(), steadyClock = () => performance.now()) {
  let [wall, steady, elapsed] = [wallClock(), steadyClock(), 0];
  return (): number => {
    const [wallNow, steadyNow] = [wallClock(), steadyClock()];
    elapsed += Math.max(Math.abs(wallNow - wall), steadyNow - steady);
    [wall, steady] = [wallNow, steadyNow];
    return elapsed;
  };
}

/** Calls `onIdle` once nobody has touched the page for `limitMs`, or after `longestMs` in any case. */
export function useIdle(limitMs: number, onIdle: (() => void) | undefined, longestMs = Infinity): void {
  // Held in a ref, so that drawing the screen again with a new function does not restart the count.
  const latest = useRef(onIdle);
  latest.current = onIdle;
  const wanted = onIdle !== undefined;
  useEffect(() => {
    if (!wanted) return undefined;
    const elapsed = startStopwatch();
    let touchedAt = 0;
    const watching = new AbortController();
    function check() {
      const now = elapsed();
      if (watching.signal.aborted || (now - touchedAt < limitMs && now < longestMs)) return;
      stop();
      latest.current?.();
    }
    function touch() {
      check();
      touchedAt = elapsed();
    }
    function stop() {
      watching.abort();
      clearInterval(timer);
    }
    const timer = setInterval(check, 1000);
    const options = { capture: true, passive: true, signal: watching.signal };
    for (const event of ["pointerdown", "keydown", "input", "wheel"]) addEventListener(event, touch, options);
    document.addEventListener("visibilitychange", check, options);
    return stop;
  }, [limitMs, longestMs, wanted]);
}
