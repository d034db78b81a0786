/** Resolves once what has been drawn so far is on the screen, or soon in a page that is out of sight. */
export function painted(): Promise<void> {
  return new Promise((resolve) => {
    globalThis.requestAnimationFrame?.(() => setTimeout(resolve));
    setTimeout(resolve, globalThis.document?.hidden === false ? 200 : 0);
  });
}
