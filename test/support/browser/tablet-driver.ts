import { expect } from "@playwright/test";
import { definitionOf, itemsOf, locales, textsOf } from "../texts.ts";

export const demoInstruments = ["koos", "eq5d-3l", "pain-vas"];

/** Drives a tablet by what is written on its screen. `t` is the staff's language, `p` the patient's. */
export class Tablet {
  constructor(page, locale = "en-GB", instruments = demoInstruments) {
    this.page = page;
    this.instruments = instruments;
    this.t = textsOf(locales[locale]);
    this.patientReads(locales[locale]);
  }

  patientReads(language) {
    this.p = textsOf(language);
    this.items = itemsOf(this.instruments, language);
  }

  button = (name) => this.page.getByRole("button", { name, exact: true });
  heading = () => this.page.getByRole("heading", { level: 1 });
  slider = () => this.page.getByRole("slider");
  next = () => this.button(this.p("patient.onward.item"));
  back = () => this.button(this.p("patient.back"));
  item = (id) => this.items.find((item) => item.id === id);
  row = (number) => this.page.getByRole("button", { name: new RegExp(`^${number}\\b`) });

  async tryDemo(url) {
    await this.page.goto(url);
    await this.button(this.t("staff.demo.try")).tap();
    await expect(this.row("1101")).toBeVisible();
  }

  field = (key) => this.page.getByLabel(this.t(key), { exact: true });
  group = (standing) =>
    this.page
      .getByRole("region", { name: this.t(`staff.list.${standing}`), exact: true })
      .getByRole("button");

  async openEnrolment(url) {
    await this.page.goto(url);
    await this.button(this.t("staff.install.carryOn")).tap();
  }

  async typeCode(code) {
    await this.field("staff.enrol.code").fill(code);
    await this.button(this.t("staff.enrol.enrol")).tap();
  }

  /** From the lock screen. */
  async openEnrolAgain() {
    await this.page.getByText(this.t("staff.lock.forgotten")).tap();
    await this.button(this.t("staff.lock.enrolAgain")).tap();
  }

  async choosePin(pin, name) {
    if (name) await this.field("staff.lock.who").selectOption({ label: name });
    await this.field("staff.pin.new").fill(pin);
    await this.field("staff.pin.again").fill(pin);
    await this.button(this.t("staff.pin.save")).tap();
  }

  /** From a new browser to the list. `approve` plays the coordinator. */
  async enrol(url, code, approve, name, pin = "2468") {
    await this.openEnrolment(url);
    await this.typeCode(code);
    await expect(this.heading()).toHaveText(this.t("staff.enrol.waiting"));
    await approve();
    await this.choosePin(pin, name);
    await expect(this.heading()).toHaveText(this.t("staff.list.heading"));
  }

  /** `knees` gives each side's date of surgery, or "" for none. */
  async fillParticipant(
    number,
    knees = this.instruments.some((id) => definitionOf(id).perSide) ? { right: "" } : {},
    birthYear = "1950",
  ) {
    await this.field("shared.number").fill(number);
    await this.field("shared.birthYear").fill(birthYear);
    await this.field("staff.details.sex").selectOption("female");
    for (const [side, date] of Object.entries(knees)) {
      await this.field(`common.side.${side}`).check();
      await this.field(`staff.details.surgeryOn.${side}`).fill(date);
    }
  }

  async addParticipant(number, knees) {
    await this.button(this.t("staff.details.enrol")).tap();
    await this.fillParticipant(number, knees);
    await this.button(this.t("staff.save")).tap();
    await expect(this.heading()).toHaveText(this.t("staff.participant.heading", { number }));
    await this.toList();
  }

  /** On a participant's screen. It does not wait for the dialog to close, since it may refuse. */
  async recordEvent(event, date, note = "") {
    await this.button(this.t("staff.event.record")).tap();
    await this.field("staff.event.what").selectOption(event);
    if (date) await this.field("shared.date").fill(date);
    await this.page.getByRole("dialog").getByRole("textbox").last().fill(note);
    await this.button(this.t("staff.save")).tap();
  }

  async openDayEnd() {
    await this.button(this.t("staff.dayEnd.heading")).tap();
  }

  /** Syncs from the list, and comes back to it. */
  async sync() {
    await this.openDayEnd();
    const answered = this.page.waitForResponse("**/api/sync");
    await this.page
      .getByRole("main")
      .getByRole("button", { name: this.t("staff.sync.sendNow") })
      .tap();
    await answered;
    await expect(this.page.getByText(this.t("staff.dayEnd.sending"))).toBeHidden();
    await this.toList();
  }

  /** On the day-end screen. */
  async saveSyncFile() {
    const download = this.page.waitForEvent("download");
    await this.button(this.t("staff.file.save")).tap();
    return (await download).path();
  }

  loadReply = (path) => this.field("staff.file.load").setInputFiles(path);

  async handOver(number) {
    await this.row(number).tap();
    await this.button(this.t("staff.participant.handOver")).tap();
  }

  async start(number = "1101") {
    await this.handOver(number);
    await this.button(this.p("patient.onward.welcome")).tap();
    await this.expectItem(this.items[0].id);
  }

  async expectItem(id) {
    await expect(this.heading()).toHaveText(this.item(id).question);
  }

  /** Chooses by the option's words, so that a label attached to the wrong code would show. */
  async choose(id, code) {
    const { type, options } = this.item(id);
    if (type === "choice") await this.page.getByRole("radio", { name: options[code], exact: true }).check();
    else await this.tapScale(code);
  }

  async pointOnScale(value) {
    await this.slider().tap({ trial: true });
    const { x, y, width, height } = await this.page.locator(".track .line").boundingBox();
    if (width > height) return [x + (width * value) / 100, y + height / 2];
    return [x + width / 2, y + height * (1 - value / 100)];
  }

  async tapScale(value) {
    await this.page.touchscreen.tap(...(await this.pointOnScale(value)));
  }

  async skip() {
    await this.next().tap();
    await this.button(this.p("patient.skip")).tap();
  }

  /** Answers from item `from` up to but not including `until`. An item that `codeOf` leaves out is skipped. */
  async answer(codeOf, { from = this.items[0].id, until, atEach } = {}) {
    const ids = this.items.map(({ id }) => id);
    for (const id of ids.slice(ids.indexOf(from), until ? ids.indexOf(until) : undefined)) {
      await this.expectItem(id);
      await atEach?.(this.item(id));
      const code = codeOf(id);
      if (code === undefined) await this.skip();
      else {
        await this.choose(id, code);
        await this.next().click();
      }
    }
    if (until) await this.expectItem(until);
    else await expect(this.heading()).toHaveText(this.p("patient.reviewHeading"));
  }

  async finish() {
    await this.button(this.p("patient.onward.review")).tap();
    await expect(this.heading()).toHaveText(this.p("patient.thanks"));
  }

  async askForHelp() {
    await this.button(this.p("patient.help")).tap();
    await expect(this.heading()).toHaveText(this.p("patient.helpHeading"));
  }

  async unlock(pin = "2468") {
    await this.page.getByLabel(this.t("staff.lock.pin"), { exact: true }).fill(pin);
    await this.button(this.t("staff.lock.unlock")).click();
  }

  async takeBack(pin) {
    await this.button(this.p("patient.staff")).tap();
    await this.unlock(pin);
  }

  /** Leaves the form as it is, and ends on the participant's screen. */
  async pause(pin) {
    await this.askForHelp();
    await this.takeBack(pin);
  }

  async toList() {
    await this.button(this.t("staff.participant.toList")).tap();
  }

  /** The shortest way to a response: one answer, and the nurse ends the form there. */
  async answerOneItem(number, code, pin) {
    await this.start(number);
    await this.choose(this.items[0].id, code);
    await this.pause(pin);
    await this.button(this.t("staff.participant.keepAsIs")).tap();
    await expect(this.page.getByRole("heading", { name: this.t("staff.results.heading") })).toBeVisible();
    await this.toList();
  }

  async expectUnsent(count) {
    const text = count === 0 ? this.t("staff.sync.allSent") : this.t("staff.sync.unsent", { count });
    // The outbox may be in its longest wait.
    await expect(this.page.getByRole("banner").getByRole("status")).toHaveText(text, { timeout: 70_000 });
  }
}
