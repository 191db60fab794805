import type { Solution } from '../results/solution';
import { analysisChapters } from './chapters/analyses';
import { assumptionsChapter } from './chapters/assumptions';
import { checkChapters } from './chapters/checks';
import { loadsChapter } from './chapters/loads';
import { staticChapters } from './chapters/statics';
import { structureChapter } from './chapters/structure';
import { summaryChapter } from './chapters/summary';
import { verdictBanner } from './chapters/verdict';
import { markup } from './markup';
import type { Subject } from './page';
import { STYLE } from './style';
import { Pictures } from './svg/pictures';

/** One printable HTML file that needs nothing else, and holds no script. */
export function reportHtml(solution: Solution, { title }: { title: string }): string {
  const subject: Subject = { ...solution, pictures: new Pictures(solution.frame) };
  const chapters = [
    summaryChapter(subject),
    structureChapter(subject),
    loadsChapter(subject),
    assumptionsChapter(subject),
    ...staticChapters(subject),
    ...checkChapters(subject),
    ...analysisChapters(subject),
  ].map((chapter, index) => ({ ...chapter, number: index + 1 }));
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  const source = solution.model.source?.split(/[\\/]/).pop();
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}: structural analysis</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<p>Structural analysis</p>
<h1>${title}</h1>
${solution.model.description && markup`<p>${solution.model.description}</p>`}
<p>Made with Batten on ${date}${source && `, from ${source}`}.</p>
</header>
${verdictBanner(subject)}
<nav>${chapters.map(({ number, title: name }) => markup`<a href="#chapter-${number}">${number} ${name}</a> `)}</nav>
${chapters.map(({ number, title: name, body }) => markup`<h2 id="chapter-${number}">${number}&ensp;${name}</h2>\n${body}\n`)}
<div class="sign-off"><span>Prepared by</span><span>Checked by</span><span>Date</span></div>
</body>
</html>
`.text;
}
