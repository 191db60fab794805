import { Markup } from './markup';

/** For a screen and for A4 or Letter paper. The pictures' classes are here too, so that each stays small. */
export const STYLE = new Markup(`
:root { color-scheme: light; --ink: #1c2430; --soft: #5b6675; --rule: #d5dae1; --accent: #0b4f9c; --bad: #b3261e; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { background: #eceff3; }
body { max-width: 860px; margin: 24px auto; padding: 44px 52px; background: #fff; color: var(--ink);
  font: 13.5px/1.5 "Segoe UI", "Helvetica Neue", Arial, "Liberation Sans", sans-serif; overflow-wrap: break-word; }
header { border-bottom: 2px solid var(--ink); padding-bottom: 12px; }
header p { margin: 0; color: var(--soft); }
h1 { margin: 2px 0 4px; font-size: 2em; line-height: 1.2; }
h2 { margin: 1.9em 0 0.6em; padding-bottom: 3px; border-bottom: 1px solid var(--ink); font-size: 1.3em; }
h3 { margin: 1.5em 0 0.4em; font-size: 1.05em; }
h2, h3, h2 + p, h3 + p { break-after: avoid; }
p, ul { margin: 0.5em 0; }
ul { padding-left: 1.3em; }
li { margin: 0.2em 0; break-inside: avoid; }
nav { margin-top: 8px; font-size: 0.9em; }
nav a { margin-right: 1.1em; color: var(--accent); text-decoration: none; display: inline-block; }
.note, figcaption { color: var(--soft); font-size: 0.9em; }
.bad { color: var(--bad); font-weight: 600; }
.notice { margin: 0.9em 0; padding: 7px 12px; border-left: 3px solid var(--soft); background: #f4f6f8; }
.notice.warnings { border-color: #c77700; background: #fff7e8; }
.verdict { margin: 14px 0; padding: 6px 14px; border-left: 6px solid var(--tone); background: #f4f6f8; --tone: var(--soft); }
.verdict b { margin-right: 0.3em; color: var(--tone); font-size: 1.3em; }
.verdict.pass { --tone: #1a6b3a; background: #edf7f0; }
.verdict.unchecked { --tone: #945800; background: #fff7e8; }
.verdict.fail { --tone: var(--bad); background: #fdefee; }
.facts { display: grid; grid-template-columns: repeat(4, 1fr); gap: 8px; margin: 0.9em 0; }
.facts div { min-width: 0; padding: 7px 11px; border: 1px solid var(--rule); border-radius: 4px; break-inside: avoid; }
.facts dt, .facts small { display: block; color: var(--soft); font-size: 0.85em; font-weight: 400; }
.facts dd { margin: 0; }
.facts b { font-size: 1.4em; }
.table { margin: 0.6em 0; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.87em; font-variant-numeric: tabular-nums; }
th, td { padding: 2px 6px; border-bottom: 1px solid var(--rule); text-align: left; }
th { border-color: var(--ink); vertical-align: bottom; line-height: 1.25; }
th small { display: block; color: var(--soft); font-weight: 400; font-size: 1em; }
td svg { vertical-align: middle; margin-right: 6px; }
tr { break-inside: avoid; }
.number { text-align: right; }
.number + :not(.number) { padding-left: 18px; }
td.number { white-space: nowrap; }
.figures { margin: 0 -1%; orphans: 1; widows: 1; }
figure { margin: 0.6em 0; break-inside: avoid; }
.figures figure { display: inline-block; width: 48%; margin: 0.6em 1%; vertical-align: top; }
.figures .wide { width: 98%; }
figure > svg { display: block; width: 100%; height: auto; }
figcaption b { color: var(--ink); }
.key { display: inline-block; margin-right: 0.8em; padding-left: 5px; border-left: 14px solid; line-height: 0.9; }
svg { font-size: 11px; fill: none; stroke-linecap: round; stroke-linejoin: round; }
svg text { fill: var(--ink); }
svg .plate { fill: #fff; opacity: 0.85; }
svg .tick { fill: var(--soft); font-size: 10px; }
.sign-off { display: flex; gap: 4%; margin-top: 4em; color: var(--soft); break-inside: avoid; }
.sign-off span { flex: 1; border-top: 1px solid var(--soft); }
@page { margin: 16mm 15mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Arial, sans-serif; } }
@media screen and (max-width: 640px) { body { margin: 0; padding: 16px; } .facts { grid-template-columns: 1fr 1fr; } .figures figure { width: 98%; } }
@media print {
  html { background: none; }
  body { max-width: none; margin: 0; padding: 0; font-size: 9.3pt; }
  .table { overflow: visible; }
}
`);
