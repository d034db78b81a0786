import { base64 } from "@scure/base";
import { allowed, type ExportScope, type Knee, responsesOf } from "../scope.ts";
import { firstDate } from "../study-tables/days.ts";
import { type EventRow, eventColumns, eventNames, eventRows } from "../study-tables/event-table.ts";
import { enrolmentColumns, identityColumns } from "../study-tables/participant-columns.ts";
import { answered } from "../study-tables/provenance-columns.ts";
import {
  bodySiteOf,
  literal,
  metaOf,
  plain,
  type Resource,
  referenceTo,
  systemOf,
  urlOf,
  uuidOf,
  without,
} from "./elements.ts";
import { questionnaireOf, versionsOf } from "./questionnaire.ts";
import { responseWriter } from "./response.ts";

/** A FHIR R4 collection, with a line for each entry. It has no narrative, so no text is ever read as XHTML. */
export function* bundleChunks(scope: ExportScope, report: string): Generator<string> {
  let part = '{"resourceType":"Bundle","type":"collection","entry":[';
  let joint = "\n";
  for (const resource of resourcesOf(scope, report)) {
    part += joint + JSON.stringify({ fullUrl: urlOf(resource.id), resource });
    joint = ",\n";
    if (part.length < 65_536) continue;
    yield part;
    part = "";
  }
  yield `${part}\n]}\n`;
}

function* resourcesOf(scope: ExportScope, report: string): Generator<Resource> {
  const forms = versionsOf(scope);
  const [patientOf, procedureOf] = [patientWriter(scope), procedureWriter(scope)];
  const resourcesOfResponse = responseWriter(scope, forms);
  yield documentOf(report);
  for (const form of forms.values()) yield questionnaireOf(form);
  for (const member of scope.members) {
    // Whoever has the study's records could find one again from an id that was made from its own.
    const patient = scope.anonymised
      ? uuidOf("patient", member.number ?? "")
      : uuidOf(scope.study.id, member.id);
    const idOf = (kind: string, entry: { id: string }, place: number) =>
      uuidOf(patient, kind, scope.anonymised ? String(place) : entry.id);
    yield patientOf({ member, side: null }, patient);
    for (const [place, row] of eventRows(member).entries()) {
      const { event } = row.event.current;
      if (event === "surgery" || event === "revision")
        yield procedureOf(row, idOf("event", row.event, place), patient);
    }
    for (const [place, response] of responsesOf(member).entries())
      yield* resourcesOfResponse(answered(member, response), idOf("response", response, place), patient);
  }
}

function documentOf(report: string): Resource {
  const data = base64.encode(new TextEncoder().encode(report)) || undefined;
  return {
    resourceType: "DocumentReference",
    id: uuidOf("report", report),
    status: "current",
    description: plain(report),
    content: [{ attachment: { contentType: "text/plain; charset=utf-8", title: "report.txt", data } }],
  };
}

function patientWriter(scope: ExportScope): (whole: Knee, id: string) => Resource {
  const { ageBand, sides } = enrolmentColumns;
  const tags = allowed(scope, [...without(identityColumns(scope), ["participant"]), sides, ageBand]);
  return (whole, id) => {
    const { number, enrolment } = whole.member;
    const death = firstDate(whole, "death");
    return {
      resourceType: "Patient",
      id,
      meta: metaOf(tags, whole),
      identifier: number ? [{ system: systemOf("participant"), value: plain(number) }] : undefined,
      gender: enrolment?.sex,
      ...(scope.anonymised
        ? { deceasedBoolean: death ? true : undefined }
        : { birthDate: enrolment ? String(enrolment.birthYear) : undefined, deceasedDateTime: death }),
    };
  };
}

function procedureWriter(scope: ExportScope): (row: EventRow, id: string, patient: string) => Resource {
  const tags = eventColumns(scope).filter(({ name }) =>
    ["side", "day", "day_from", "conflict"].includes(name),
  );
  return (row, id, patient) => {
    const { event, date, note } = row.event.current;
    const text = scope.anonymised ? undefined : literal(note);
    const site = bodySiteOf(row.side);
    return {
      resourceType: "Procedure",
      id,
      meta: metaOf(tags, row),
      // A surgery's date may be a planned one, and no record says that it took place.
      status: event === "surgery" ? "unknown" : "completed",
      code: { coding: [{ system: systemOf("event"), code: event }], text: eventNames[event] },
      subject: referenceTo(patient),
      performedDateTime: scope.anonymised ? undefined : date,
      bodySite: site && [site],
      note: text ? [{ text }] : undefined,
    };
  };
}
