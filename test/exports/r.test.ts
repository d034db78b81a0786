import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";
import { csv, exported, texts } from "./knee-study.ts";
import { folderWith, needing, run } from "./programs.ts";

const r = needing("r-base-core", ["Rscript"]);

const questions = `
show <- function(...) writeLines(enc2utf8(paste(c(...), collapse = ";")), useBytes = TRUE)
eq5d <- study[["eq5d-3l"]]
form <- study[["knee-case-form"]]
show("answers")
show(attr(eq5d$mobility, "label"))
show(as.character(eq5d$mobility[1:3]))
show(nlevels(eq5d$selfcare), class(eq5d$eq5d_index), min(eq5d$eq5d_index), class(eq5d$eq5d_state))
show(eq5d$eq_vas[1:2])
show(form$diagnosis_other, form$antithrombotic_1_other, nchar(form$complications_other))
show(as.numeric(form$operation_date - form$antithrombotic_1_stopped))
show(load_study(study_folder, factors = FALSE)$better$by)
`;

r.test("R loads the files with their types and labels, from another folder and in any locale", () => {
  const script = `source(${JSON.stringify(join(folderWith(csv), "load.R"))})${questions}`;
  for (const locale of ["C.UTF-8", "C"]) {
    const printed = run(r.command, ["ask.R"], folderWith({ "ask.R": script }), locale);
    expect(printed.split("answers\n")[1].trimEnd().split("\n")).toEqual([
      texts.label,
      "膝;-Mühe | <b>ü</b>;Ingen æ",
      "3;numeric;-0.594;character",
      "NA;70",
      `${texts.foreign};${texts.formula};${texts.long.length}`,
      "5",
      "-99;NA",
    ]);
  }
});

r.test("Rscript runs the script of an anonymised export and of an empty one, and prints the report", () => {
  for (const files of [exported("csv", { anonymise: true }), exported("csv", { from: [] })]) {
    expect(run(r.command, [join(folderWith(files), "load.R")], tmpdir())).toContain(
      files["report.txt"].toString(),
    );
  }
});
