import { demoInstruments } from "../browser/tablet-driver.ts";
import { itemsOf, textsOf } from "../texts.ts";

/** The demo's tablet in English, with the steps of ../e2e/tablet.ts, which needs Playwright's locators. */
export class Tablet {
  t = textsOf("en");
  items = itemsOf(demoInstruments, "en");

  constructor(screen) {
    this.screen = screen;
  }

  item = (id) => this.items.find((item) => item.id === id);
  press = (key) => this.screen.press("button", this.t(key));
  expectHeading = (key, values) => this.screen.expectTexts("h1").toEqual([this.t(key, values)]);
  expectItem = (id) => this.screen.expectTexts("h1").toEqual([this.item(id).question]);

  expectUnsent = (count) =>
    this.screen
      .expectTexts("header [role=status]")
      .toEqual([count === 0 ? this.t("staff.sync.allSent") : this.t("staff.sync.unsent", { count })]);

  async tryDemo() {
    await this.press("staff.demo.try");
    await this.expectHeading("staff.list.heading");
  }

  async openParticipant(number) {
    await this.screen.press("button", new RegExp(`^${number}`));
    await this.expectHeading("staff.participant.heading", { number });
  }

  async start(number) {
    await this.openParticipant(number);
    await this.press("staff.participant.handOver");
    await this.press("patient.onward.welcome");
  }

  async choose(id, code) {
    const { type, options } = this.item(id);
    if (type === "choice") await this.screen.press("label", options[code]);
    else await this.screen.press(".track .line", undefined, code / 100);
  }

  /** Answers from item `from` up to but not including `until`. An item with no code is skipped. */
  async answer(codes, { from = this.items[0].id, until, atEach } = {}) {
    const ids = this.items.map(({ id }) => id);
    for (const id of ids.slice(ids.indexOf(from), until && ids.indexOf(until))) {
      await this.expectItem(id);
      if (codes[id] !== undefined) await this.choose(id, codes[id]);
      await atEach?.(this.item(id));
      await this.press("patient.onward.item");
      if (codes[id] === undefined) await this.press("patient.skip");
    }
    if (until) await this.expectItem(until);
    else await this.expectHeading("patient.reviewHeading");
  }

  async finish() {
    await this.press("patient.onward.review");
    await this.expectHeading("patient.thanks");
  }

  async unlock() {
    await this.screen.press("input.pin");
    await this.screen.browser.type("2468");
    await this.press("staff.lock.unlock");
  }

  async takeBack() {
    await this.press("patient.staff");
    await this.unlock();
  }
}
