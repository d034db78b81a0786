import type { X509Certificate } from "node:crypto";
import { html } from "hono/html";
import de from "../../../locales/trust/de.json";
import en from "../../../locales/trust/en.json";
import ja from "../../../locales/trust/ja.json";
import nb from "../../../locales/trust/nb.json";
import { type Language, languages, ownName } from "../../questionnaire/language.ts";

export const certificatePath = "/trust/venterom.crt";
export const stylePath = "/trust/style.css";

const texts: Record<Language, typeof en> = { en, nb, de, ja };

export function trustPage(language: Language, authority: X509Certificate, address: string) {
  const t = texts[language].trust;
  const name = authority.subject.match(/^CN=(.*)$/m)?.[1] ?? "";
  const item = (text: string) => html`<li>${text.replace("{{name}}", name)}</li>`;
  const steps = ({ heading, ...rest }: { heading: string }) =>
    html`<h3>${heading}</h3><ol>${Object.values<string>(rest).map(item)}</ol>`;
  const switchTo = (other: Language) =>
    html`<a href="/trust?language=${other}" lang="${other}" aria-current="${String(other === language)}">${ownName(other)}</a>`;
  const rows = authority.fingerprint256.match(/.{23}:?/g) ?? [];

  return html`<!doctype html>
<html lang="${language}">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${t.heading} – Venterom</title>
    <link rel="stylesheet" href="${stylePath}">
  </head>
  <body>
    <nav class="row" aria-label="${t.language}">${languages.map(switchTo)}</nav>
    <main>
      <h1>${t.heading}</h1>
      <p>${t.why}</p>
      <section>
        <h2>${t.download.heading}</h2>
        <a class="action" href="${certificatePath}">${t.download.link}</a>
        <p>${t.download.fingerprint}</p>
        <code>${rows.map((row) => html`<span>${row}</span>`)}</code>
        <p class="notice warning">${t.download.compare}</p>
      </section>
      <section>
        <h2>${t.install}</h2>
        ${steps(t.ipad)}
        ${steps(t.android)}
        ${steps(t.windows)}
        ${steps(t.mac)}
        ${steps(t.linux)}
      </section>
      <section>
        <h2>${t.open.heading}</h2>
        <p>${t.open.check}</p>
        <a class="action" href="${address}/">${address}</a>
      </section>
    </main>
  </body>
</html>`;
}
