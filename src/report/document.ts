import { createHash } from 'node:crypto';
import { Html, html } from './html.js';
import type { PageContext, Section } from './page-context.js';
import { dataSection } from './sections/data.js';
import { findingsSection } from './sections/findings.js';
import { logicSection } from './sections/logic.js';
import { makingSection } from './sections/making.js';
import { stockSection } from './sections/stock.js';
import { subjectOf, summary } from './sections/summary.js';
import { trialSection } from './sections/trial.js';

export interface Assets {
  script: string;
  style: string;
}

export function renderDocument(context: PageContext, assets: Assets): string {
  const sections = sectionsOf(context);
  const links = [{ id: 'summary', title: 'Summary' }, ...sections].map(
    ({ id, title }) => html`<a href="#${id}">${title}</a>`,
  );
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policyFor(assets)}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Model inputs: ${subjectOf(context)}</title>
        <link rel="icon" href="data:," />
        ${new Html(`<style>${assets.style}</style>`)}
      </head>
      <body>
        <nav aria-label="Sections"><b>decision-dag</b>${links}</nav>
        <main>${summary(context)}${sections.map(sectionMarkup)}</main>
        ${new Html(`<script>${assets.script}</script>`)}
      </body>
    </html>`;
  return `${page.markup}\n`;
}

/** Errors come before the figures that they put in doubt. */
function sectionsOf(context: PageContext): Section[] {
  const first = [stockSection(context), findingsSection(context)];
  return [
    ...(context.check.ok ? first : first.reverse()),
    logicSection(context),
    trialSection(context),
    dataSection(context),
    makingSection(context),
  ].filter((section) => section !== undefined);
}

function sectionMarkup({ id, title, lead, body }: Section): Html {
  return html`<section id="${id}">
    <h2>${title}</h2>
    ${lead && html`<p class="lead">${lead}</p>`} ${body}
  </section>`;
}

/** Only this script and this style sheet may run, and nothing may be fetched or sent. */
function policyFor({ script, style }: Assets): string {
  const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  return [
    "default-src 'none'",
    `script-src ${hash(script)}`,
    `style-src ${hash(style)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}
