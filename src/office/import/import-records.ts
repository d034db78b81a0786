import type { Listed } from "../../exchange/import/participant-list.ts";
import type { ListedResponse } from "../../exchange/import/response-list.ts";
import { responseFrom } from "../../study/drafts/paper.ts";
import type { Study } from "../../study/plan/definition.ts";
import type { RecordBatch } from "../session/record-batch.ts";

export const addsSomething = ({ known, surgeries }: Listed) => !known || surgeries.length > 0;

/** Writes the participants and the surgeries that the study lacks, and gives the number of new participants. */
export function writeParticipants(batch: RecordBatch, listed: readonly Listed[]): number {
  for (const { content, surgeries, known } of listed) {
    const participant = known ?? batch.write(content.site, { kind: "participant", content });
    for (const surgery of surgeries)
      batch.write(content.site, {
        kind: "event",
        content: { participant, event: "surgery", ...surgery, visit: null, note: "" },
      });
  }
  return listed.filter(({ known }) => !known).length;
}

/** Writes the responses that the study lacks, and gives their number. */
export function writeResponses(batch: RecordBatch, listed: readonly ListedResponse[], study: Study): number {
  const fresh = listed.filter(({ known }) => !known);
  for (const { form, participant } of fresh) {
    batch.write(participant.current.site, {
      kind: "response",
      content: responseFrom(form, batch.staff, study, batch.now),
    });
  }
  return fresh.length;
}
