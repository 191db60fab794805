import { quote } from '../../messages/problems';
import { figure } from '../../results/amounts';
import { isStaticMode, staticFindings } from '../../results/findings';
import { labelIn } from '../../structure/labels';
import type { Content } from '../markup';
import { captioned, gallery, heading, paragraph, type Subject } from '../page';

const MEANING =
  'It is the multiple of the loads at which the perfect, elastic frame buckles, as a whole or by a member that bows or tips sideways. ' +
  'Imperfections and yielding make a real frame fail sooner.';

/** The lowest buckling factor of the static strength cases, with its mode. */
export function stability(subject: Subject): Content {
  const { result, shapes, pictures } = subject;
  const { stability: lowest, strengthCases = [] } = staticFindings(subject)?.checks ?? {};
  if (!lowest) {
    // Under any other verdict, a factor may be missing because it was never found.
    const isHigh = result.verdict?.status === 'pass' && strengthCases.length > 0;
    return (
      isHigh && [heading('Stability'), paragraph('The buckling factor is above 10 in every strength case. ', MEANING)]
    );
  }
  const mode = shapes.find((shape) => isStaticMode(result, shape));
  const finding = `The lowest buckling factor is ${figure(lowest.factor, 3)}, under ${quote(lowest.case)}, and ${quote(labelIn(lowest))} takes most part in it. `;
  return [
    heading('Stability'),
    paragraph(finding, MEANING),
    mode &&
      gallery(
        captioned(pictures.deformed(mode), `Buckling mode under ${lowest.case}.`, 'A mode has a shape but no size.'),
      ),
  ];
}
