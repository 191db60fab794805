import type { Warning } from '../../messages/warning';
import { standingGuesses } from '../../model/guesses';
import { otherWarnings, verdictInWords } from '../../results/verdict-words';
import { markup, type Content } from '../markup';
import { bullets, heading, note, paragraph, type Subject } from '../page';

const MOST_LISTED = 40;

function listOf(warnings: Warning[]): Content {
  const more = warnings.length - MOST_LISTED;
  return [
    warnings.length > 0 && bullets(warnings.slice(0, MOST_LISTED).map(({ message }) => message)),
    more > 0 && note(`${more} more are in the result file.`),
  ];
}

export function verdictBanner({ result }: Subject): Content {
  const { status, title, meaning, reasons } = verdictInWords(result);
  return markup`<section class="verdict ${status}"><p><b>Verdict: ${title}.</b> ${meaning}</p>${listOf(reasons)}</section>\n`;
}

export function warningsNotice({ result }: Subject): Content {
  const others = otherWarnings(result);
  if (others.length === 0) return result.verdict?.status === 'pass' && note('The analysis gave no warnings.');
  return markup`<div class="notice warnings"><b>${others.length === 1 ? 'Warning' : 'Warnings'}</b>${listOf(others)}</div>`;
}

export function guesses({ model, frame }: Subject): Content {
  const standing = standingGuesses(model, frame.members);
  if (standing.length === 0) return false;
  return [
    heading('Guesses'),
    paragraph('Batten chose these inputs to get the model started, and nobody has yet changed or accepted them.'),
    bullets(standing.map(({ message }) => message)),
  ];
}
