import type { Answers, Side } from "../questionnaire/answers.ts";
import type { Instrument } from "../questionnaire/instrument.ts";
import { itemsIn } from "../questionnaire/parts.ts";
import type { Amendment } from "../study/amending.ts";
import { addDays, addMonths, timestampOf, today } from "../study/calendar.ts";
import { instrumentOf, type Study, type Visit } from "../study/definition.ts";
import { type Author, type Content, newRecord, type StudyRecord } from "../study/records.ts";
import { newSheet, responseOfSheet } from "../study/sheet.ts";
import { Dice } from "./dice.ts";

// Every figure here is made up to look like a knee trial. None comes from patients.

/** The demo's own site is left to the three participants that a visitor plays. */
export const trialSites = ["2", "3"];

/** How much trouble is left at each visit, from 0 for none to 1 for the worst. */
const usualTrouble: Record<string, number> = { before: 0.56, "3m": 0.36, "12m": 0.22, "24m": 0.19 };

/** By site. The same seed gives the same answers, on days that are counted back from `now`. */
export function trialRecords(count: number, study: Study, now: Date): Map<string, StudyRecord[]> {
  const dice = new Dice(20_110_301);
  const bySite = new Map(trialSites.map((site): [string, StudyRecord[]] => [site, []]));
  for (let index = 0; index < count; index++) {
    const [site = "", surgeon] = [trialSites[index % 2], String(1 + ((index >> 1) % 2))];
    const number = `${site}${surgeon}${String((index >> 2) + 1).padStart(2, "0")}`;
    // Half have had their two years, and the last still wait for surgery.
    const surgery = addDays(today(now), Math.round(-1000 + (index / count) ** 2 * 1030));
    bySite
      .get(site)
      ?.push(...new Course({ number, site, surgeon, surgery, index }, study, dice, now).records);
  }
  return bySite;
}

interface Person {
  number: string;
  site: string;
  surgeon: string;
  surgery: string;
  index: number;
}

class Course {
  readonly records: StudyRecord[] = [];
  readonly #participant: string;
  readonly #side: Side;
  readonly #staff: Author & { kind: "staff" };

  constructor(
    private readonly person: Person,
    private readonly study: Study,
    private readonly dice: Dice,
    private readonly now: Date,
  ) {
    const { number, site, surgeon, surgery, index } = person;
    const enrolledOn = [addDays(surgery, -dice.between(7, 40)), today(now)].sort()[0] ?? surgery;
    this.#side = dice.chance(0.55) ? "right" : "left";
    this.#staff = { kind: "staff", id: `demo-nurse-${site}` };
    const details: Content<"participant"> = {
      number,
      site,
      surgeon,
      sides: [this.#side],
      enrolledOn,
      language: site === "2" ? "nb" : "de",
      birthYear: Number(enrolledOn.slice(0, 4)) - Math.round(dice.normal(69, 8)),
      sex: dice.chance(0.6) ? "female" : "male",
    };
    const participant = this.#write({ kind: "participant", content: details }, enrolledOn);
    this.#participant = participant;
    this.#write(
      {
        kind: "consent",
        content: { participant, method: "paper", informationVersion: null, date: enrolledOn },
      },
      enrolledOn,
    );
    this.#event("surgery", surgery, enrolledOn);

    const [own, benefit] = [dice.normal(0, 0.1), dice.normal(0, 0.1)];
    for (const visit of study.definition.visits) {
      const { timing } = visit;
      const date =
        timing.kind === "before-surgery"
          ? enrolledOn
          : timing.months === 0
            ? surgery
            : addDays(addMonths(surgery, timing.months), dice.between(-10, 12));
      const isFollowUp = date > surgery;
      if (date > today(now)) break;
      if (isFollowUp && dice.chance(0.045)) {
        this.#event(
          dice.chance(0.6) ? "withdrawal" : dice.chance(0.5) ? "death" : "revision",
          addDays(date, -20),
        );
        break;
      }
      if (isFollowUp && dice.chance(0.07)) continue;
      const trouble =
        (usualTrouble[visit.id] ?? 0.2) + own + (isFollowUp ? benefit : 0) + dice.normal(0, 0.05);
      const [first] = visit.instruments.map((id) =>
        this.#answer(visit, id, date, trouble, details.language ?? "en"),
      );
      // A few conflicts, for the visitor to settle.
      if (index % 97 === 8 && visit.id === "before")
        this.#answer(visit, "koos", date, trouble + 0.05, details.language ?? "en");
      if (index === 21 && visit.id === "before" && first) this.#rivalCorrections(first, addDays(date, 2));
    }
    if (index === 34) this.#write({ kind: "participant", content: details }, addDays(enrolledOn, 1));
  }

  #timeOn(date: string): Date {
    return new Date(
      Math.min(Date.parse(`${date}T09:00`) + this.dice.between(0, 360) * 60_000, this.now.getTime()),
    );
  }

  #write({ kind, content }: Amendment, date: string, author: Author = this.#staff): string {
    const record = newRecord(kind, content, { author, device: "cli", now: this.#timeOn(date) });
    this.records.push(record);
    return record.id;
  }

  #event(event: Content<"event">["event"], date: string, written = date): void {
    const side = event === "surgery" || event === "revision" ? this.#side : null;
    this.#write(
      {
        kind: "event",
        content: { participant: this.#participant, event, date, side, visit: null, note: "" },
      },
      written,
    );
  }

  #rivalCorrections({ id, content }: { id: string; content: Content<"response"> }, date: string): void {
    for (const step of [1, 2]) {
      const answers = { ...content.answers, P1: (Number(content.answers.P1 ?? 0) + step) % 5 };
      const corrected = { ...content, answers, skipped: content.skipped.filter((item) => item !== "P1") };
      this.#write(
        {
          kind: "correction",
          content: { replaces: id, reason: "The patient phoned to change an answer", with: corrected },
        },
        date,
      );
    }
  }

  #answer({ id: visit }: Visit, id: string, date: string, trouble: number, language: string) {
    const instrument = instrumentOf(this.study, id);
    if (!instrument) return undefined;
    const byStaff = instrument.filledBy === "staff";
    const entered = byStaff ? this.#measured(id, date) : this.#felt(instrument, trouble);
    const ended = this.#timeOn(date);
    const slot = { visit, side: this.#side, instrument: id, part: null };
    const begun = newSheet(
      { participant: this.#participant, site: this.person.site },
      slot,
      this.study,
      ended,
    );
    const confirmed = Object.fromEntries(
      Object.entries(entered).map(([field, value]) => [field, Number(value)]),
    );
    const sheet = {
      ...begun,
      entered,
      confirmed,
      startedAt: timestampOf(new Date(ended.getTime() - instrument.items.length * 9000)),
    };
    const content = {
      ...responseOfSheet(sheet, this.#staff.id, language, this.study.library, ended),
      ...(!byStaff && { respondent: "patient" as const }),
    };
    return {
      id: this.#write({ kind: "response", content }, date, byStaff ? this.#staff : { kind: "patient" }),
      content,
    };
  }

  #felt(instrument: Instrument, trouble: number): Answers {
    const { dice } = this;
    const within = (share: number) => Math.min(1, Math.max(0, share));
    const skipsSport = dice.chance(0.08);
    const answers: Answers = {};
    for (const [index, item] of itemsIn(instrument, null).entries()) {
      const isSport = item.id.startsWith("SP");
      if (index > 0 && (dice.chance(0.012) || (isSport && skipsSport))) continue;
      const harder = isSport
        ? 0.28
        : item.id.startsWith("Q")
          ? 0.14
          : ["selfcare", "anxiety"].includes(item.id)
            ? -0.3
            : 0;
      if (item.type === "choice") {
        answers[item.id] =
          item.codes[Math.round(within(trouble + harder + dice.normal(0, 0.16)) * (item.codes.length - 1))] ??
          0;
      } else if (item.type === "analogue") {
        const share = !item.side
          ? 0.92 - trouble * 0.6
          : item.side === this.#side
            ? trouble * 1.35 - 0.12
            : 0.18;
        answers[item.id] = Math.round(within(share + dice.normal(0, 0.1)) * item.max);
      }
    }
    return answers;
  }

  #measured(id: string, date: string): Answers {
    const around = (mean: number, sd: number, decimals = 0) =>
      Number(this.dice.normal(mean, sd).toFixed(decimals));
    const joint_side = this.#side === "right" ? 1 : 2;
    if (id === "knee-alignment")
      return {
        alpha1: around(90, 1.5, 1),
        beta1: around(90, 1.5, 1),
        gamma: around(88, 2, 1),
        sigma: around(86, 2, 1),
      };
    if (id === "arthroplasty-register")
      return { joint: 1, joint_side, operation_date: date, operation_type: 1, skin_minutes: around(92, 14) };
    const hb = around(13.8, 1.1, 1);
    return {
      joint_side,
      height: around(170, 8),
      weight: around(83, 12),
      hb_before: hb,
      hb_after: Number((hb - around(2.7, 0.7, 1)).toFixed(1)),
      knife_minutes: around(92, 14),
    };
  }
}
