import { expect as base } from "@playwright/test";

export const expect = base.configure({ timeout: 30_000 });
const often = { intervals: [20, 50, 100] };

/** Runs in the page. Gives the point to press, once nothing covers the element or holds it back. */
function pointOn(selector, text, along) {
  const element = [...document.querySelectorAll(selector)].find(
    (each) => each.getClientRects().length > 0 && each.textContent.trim().match(text),
  );
  if (!element) return "missing";
  if (element.matches(":disabled, [aria-disabled=true]")) return "disabled";
  element.scrollIntoView({ block: "nearest" });
  const { x, y, width, height } = element.getBoundingClientRect();
  const point = (
    width > height ? [x + width * along, y + height / 2] : [x + width / 2, y + height * (1 - along)]
  ).map(Math.round);
  const target = element.closest(".track") ?? element;
  return target.contains(document.elementFromPoint(...point)) ? point : "covered";
}

const exactly = (text) => `^${text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}$`;

/** One page in either browser, with the waiting that Playwright does for Chromium. Presses are real input. */
export class Screen {
  constructor(browser, profile) {
    this.browser = browser;
    this.profile = profile;
  }

  async start(url) {
    await this.browser.launch(this.profile);
    await this.browser.open(url);
    await this.resize({ width: 768, height: 1024 });
  }

  async resize(size) {
    await this.browser.resize(size);
    await this.expect(() => ({ width: innerWidth, height: innerHeight })).toEqual(size);
    // The new size is reported before it is drawn.
    await this.browser.run(async () => {
      for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
    });
  }

  expect = (script, ...args) => expect.poll(() => this.browser.run(script, ...args), often);

  expectTexts = (selector) =>
    this.expect(
      (selector) =>
        [...document.querySelectorAll(selector)]
          .filter((element) => element.checkVisibility())
          .map(({ textContent }) => textContent.trim()),
      selector,
    );

  /** `along` goes from the left of a wide element, and from the bottom of a tall one. */
  async press(selector, text = /^/, along = 0.5) {
    await this.browser.press(...(await this.#pointOn(selector, text, along)));
  }

  async dragAcross(selector) {
    await this.browser.drag(await this.#pointOn(selector, /^/, 0.2), await this.#pointOn(selector, /^/, 0.8));
  }

  async #pointOn(selector, text, along) {
    const pattern = text.source ?? exactly(text);
    let point = null;
    const find = async () => (point = await this.browser.run(pointOn, selector, pattern, along));
    await expect.poll(find, { ...often, message: `${selector} ${text}` }).toEqual(expect.any(Array));
    return point;
  }
}
