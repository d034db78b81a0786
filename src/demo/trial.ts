import type { Side } from "../questionnaire/side.ts";
import { addDays, addMonths, timestampOf, today } from "../study/calendar.ts";
import { newStaffDraft, responseOfStaffDraft } from "../study/drafts/staff-draft.ts";
import { instrumentOf, type Study, type Visit } from "../study/plan/definition.ts";
import type { Content } from "../study/records/kinds.ts";
import { type Author, type NewRecord, newRecord, type StudyRecord } from "../study/records/records.ts";
import { randomBlocks } from "../study/trial/allocation.ts";
import { felt, measured } from "./answers.ts";
import { SeededRandom } from "./seeded-random.ts";

// Every figure here is made up to look like a knee trial. None comes from patients.

/** The demo's own site is left to the three participants that a visitor plays. */
export const trialSites = ["2", "3"];

/** How much trouble is left at each visit, from 0 for none to 1 for the worst. */
const usualTrouble: Record<string, number> = { before: 0.56, "3m": 0.36, "12m": 0.22, "24m": 0.19 };

/** By site. The same seed gives the same answers, on days that are counted back from `now`. */
export function trialRecords(count: number, study: Study, now: Date): Map<string, StudyRecord[]> {
  const random = new SeededRandom(20_110_301);
  const bySite = new Map(trialSites.map((site): [string, StudyRecord[]] => [site, []]));
  const { randomisation, criteria } = study.definition;
  if (!randomisation) return bySite;
  const lists = [0, 1, 2, 3].map(() =>
    randomBlocks(randomisation, count / 4, (size) => random.below(size)).flat(),
  );
  for (let index = 0; index < count; index++) {
    const [site = "", surgeon] = [trialSites[index % 2], String(1 + ((index >> 1) % 2))];
    const number = `${site}${surgeon}${String((index >> 2) + 1).padStart(2, "0")}`;
    // Half have had their two years, and the last still wait for surgery.
    const surgery = addDays(today(now), Math.round(-1000 + (index / count) ** 2 * 1030));
    const place = (index >> 2) + 1;
    const arm = randomisation.arms[lists[index % 4]?.[place - 1] ?? 0]?.id ?? "";
    bySite
      .get(site)
      ?.push(
        ...new MadeUpParticipant({ number, site, surgeon, surgery, index, arm, place }, study, random, now)
          .records,
      );
    if (random.chance(0.3)) {
      const declined = random.chance(0.4);
      const date = addDays(surgery, -45);
      const content = {
        site,
        date,
        declined,
        asked: criteria.map(({ id }) => id),
        failed: declined ? [] : [random.pick(criteria).id],
      };
      const author = { kind: "staff", id: `demo-nurse-${site}` } as const;
      bySite
        .get(site)
        ?.push(newRecord("exclusion", content, { author, device: "cli", now: new Date(`${date}T12:00`) }));
    }
  }
  return bySite;
}

interface Person {
  number: string;
  site: string;
  surgeon: string;
  surgery: string;
  index: number;
  /** With their place on their surgeon's list. */
  arm: string;
  place: number;
}

class MadeUpParticipant {
  readonly records: StudyRecord[] = [];
  readonly #participant: string;
  readonly #side: Side;
  readonly #staff: Author & { kind: "staff" };

  constructor(
    private readonly person: Person,
    private readonly study: Study,
    private readonly random: SeededRandom,
    private readonly now: Date,
  ) {
    const { number, site, surgeon, surgery, index } = person;
    const enrolledOn = [addDays(surgery, -random.between(7, 40)), today(now)].sort()[0] ?? surgery;
    this.#side = random.chance(0.55) ? "right" : "left";
    this.#staff = { kind: "staff", id: `demo-nurse-${site}` };
    const details: Content<"participant"> = {
      number,
      site,
      surgeon,
      sides: [this.#side],
      enrolledOn,
      language: site === "2" ? "nb" : "de",
      birthYear: Number(enrolledOn.slice(0, 4)) - Math.round(random.normal(69, 8)),
      sex: random.chance(0.6) ? "female" : "male",
    };
    const participant = this.#write({ kind: "participant", content: details }, enrolledOn);
    this.#participant = participant;
    this.#write(
      {
        kind: "consent",
        content: { participant, method: "paper", informationVersion: "1", date: enrolledOn },
      },
      enrolledOn,
    );
    const asked = study.definition.criteria.map(({ id }) => id);
    const allocation = {
      participant,
      arm: person.arm,
      list: `made-up-${site}-${surgeon}`,
      place: person.place,
    };
    this.#write(
      { kind: "eligibility", content: { participant, date: enrolledOn, asked, failed: [] } },
      enrolledOn,
    );
    this.#write({ kind: "allocation", content: allocation }, enrolledOn);
    this.#write({ kind: "randomised", content: { participant, date: enrolledOn } }, enrolledOn);
    this.#event("surgery", surgery, enrolledOn);

    const [own, benefit] = [
      random.normal(0, 0.1),
      random.normal(person.arm === "navigated" ? -0.015 : 0.015, 0.1),
    ];
    for (const visit of study.definition.visits) {
      const { timing } = visit;
      const date =
        timing.kind === "before-surgery"
          ? enrolledOn
          : timing.months === 0
            ? surgery
            : addDays(addMonths(surgery, timing.months), random.between(-10, 12));
      const isFollowUp = date > surgery;
      if (date > today(now)) break;
      if (isFollowUp && random.chance(0.045)) {
        this.#event(
          random.chance(0.6) ? "withdrawal" : random.chance(0.5) ? "death" : "revision",
          addDays(date, -20),
        );
        break;
      }
      if (isFollowUp && random.chance(0.07)) continue;
      const trouble =
        (usualTrouble[visit.id] ?? 0.2) + own + (isFollowUp ? benefit : 0) + random.normal(0, 0.05);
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
      Math.min(Date.parse(`${date}T09:00`) + this.random.between(0, 360) * 60_000, this.now.getTime()),
    );
  }

  #write({ kind, content }: NewRecord, date: string, author: Author = this.#staff): string {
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
    const entered = byStaff
      ? measured(
          id,
          {
            date,
            side: this.#side,
            navigated: this.person.arm === "navigated",
            isBefore: visit === "before",
          },
          this.random,
        )
      : felt(instrument, trouble, this.#side, this.random);
    const ended = this.#timeOn(date);
    const slot = { visit, side: this.#side, instrument: id, part: null };
    const begun = newStaffDraft(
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
      ...responseOfStaffDraft(sheet, this.#staff.id, language, this.study.library, ended),
      ...(!byStaff && { respondent: "patient" as const }),
    };
    return {
      id: this.#write({ kind: "response", content }, date, byStaff ? this.#staff : { kind: "patient" }),
      content,
    };
  }
}
