import { expectAccessible } from "../../support/browser/looks.ts";
import { OfficeDriver } from "../../support/browser/office-driver.ts";
import { TabletDriver } from "../../support/browser/tablet-driver.ts";
import { csvFrom } from "../../support/files/savings.ts";
import { expect, test } from "../../support/fixtures/office.ts";
import { ago } from "../../support/studies/days.ts";

test("the wizard has four templates, and a hip study takes a list of participants who have no knee in it", async ({
  page,
  newPage,
  serve,
}) => {
  const collector = await serve([]);
  const office = new OfficeDriver(page, collector);
  await page.goto(await office.setUpLink());
  await expect(office.field("Template").getByRole("option")).toHaveText([
    "Knee replacement",
    "Hip fracture",
    "Aortic surgery",
    "Neuropathy",
  ]);
  const sites = [{ name: "Sørlandet", staff: ["Nurse A"] }];
  const passphrase = "a made-up passphrase";
  const { keyFile } = await office.setUp({
    name: "Hips",
    template: "Hip fracture",
    sites,
    valueSet: "Norway",
    passphrase,
  });

  await office.goTo("Import");
  const header = ["Deltakernummer", "Navn", "Fødselsår", "Kjønn", "Operasjonsdato"];
  const offer = (...rows) =>
    office
      .field("Participant list")
      .setInputFiles({ name: "liste.csv", mimeType: "text/csv", buffer: csvFrom([header, ...rows]) });
  const good = ["007", "A name", "1941", "K", ago(0, 7)];
  await offer(good, ["008", "A name", "41", "2", "03/04/2026"]);
  await expect(page.getByRole("alert").getByRole("listitem")).toHaveText([
    /^Row 3, column Fødselsår, “41”: Type the year of birth as four digits/,
    "Row 3, column Kjønn, “2”: Expected one of: female, male, other.",
    "Row 3, column Operasjonsdato, “03/04/2026”: It could be 2026-04-03 or 2026-03-04. Choose the “Order of dates”.",
  ]);
  await expect(page.getByRole("alert")).toContainText("liste.csv cannot be used as it is");
  await office.field("Order of dates").selectOption("dmy");
  const mended = [good, ["008", "A name", "1941", "M", "03/04/2026"]];
  await offer(...mended);
  await expect(page.getByRole("row", { name: /^008/ })).toContainText("3 Apr 2026");
  await expect(page.getByText("These columns are not imported: Navn.")).toBeVisible();
  await expectAccessible(page);
  await office.button("Import the participants").click();
  await expect(page.getByRole("alert")).toHaveText("Choose your name first.");
  await office.field("Your name").selectOption("Nurse A");
  await office.button("Import the participants").click();
  await expect(page.getByRole("status")).toContainText("Participants imported: 2.");
  await offer(...mended);
  await office.field("Order of dates").selectOption("dmy");
  await expect(page.getByRole("status")).toContainText("New participants: 0. Already in the study: 2.");

  const tablet = new TabletDriver(await newPage({ viewport: { width: 768, height: 1024 } }), "en-GB", [
    "lem",
    "eq5d-5l",
  ]);
  await tablet.pair(collector.url, await office.newCode("Sørlandet", "Ward"), () => office.approve("Ward"));
  await expect(tablet.group("due")).toHaveText([/^007.*First week/]);
  await tablet.answerOneItem("007", 4);
  await tablet.button("Enrol a participant").tap();
  await expect(tablet.field("staff.details.surgeryOn.any")).toBeVisible();
  await expect(tablet.page.getByText(/knee/i)).toHaveCount(0);
  await tablet.expectUnsent(0);
  const { table } = await collector.export(["--data", collector.data, "--key", keyFile], {
    VENTEROM_PASSPHRASE: passphrase,
  });
  expect(table("lem")).toMatchObject([{ participant: "007", visit: "7d", side: "", L1: "4" }]);
  expect(table("participants")).toMatchObject([{ participant: "007" }, { participant: "008", sex: "male" }]);
});
