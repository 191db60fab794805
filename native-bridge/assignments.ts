import { BattenError } from '../src/messages/problems';
import type { Warning } from '../src/messages/warning';
import type { ModelInput } from '../src/model/schema/model';
import { thousandsWarnings } from '../src/model/thousands';
import { placeModel, type Placement } from '../src/structure/anchors/anchors';
import type { RhinoDocument } from './read';
import { readHolders } from './user-text/holders';
import { mergeUserText } from './user-text/merge';
import { SELF_WEIGHT, withGravityMasses } from './user-text/settings';
import { typedAmounts } from './user-text/typed';

const ASSUMED_WEIGHT: Warning = {
  code: 'assumed-load',
  message:
    'The file gives no loads, so the structure carries its own weight. To say so, set batten.gravity = yes in the document user text.',
};

/**
 * The model for a document: `saved`, or else the one inside the document, with its ids found again and the user text
 * merged in. Run `input`; edit and save `own`, which leaves the user text where it is, in Rhino.
 */
export function modelFor(document: RhinoDocument, saved?: ModelInput): Placement {
  if (!saved && document.modelFault) throw new BattenError('invalid-model', document.modelFault);
  const placement = placeModel(saved ?? document.model ?? { batten: 1 }, document);
  const holders = readHolders(document);
  const warnings = [...placement.warnings, ...holders.warnings];
  const { document: settings, layers, curves, carriers } = holders;
  const hasText = settings.length + curves.length + carriers.length > 0 || layers.some(([, lines]) => lines.length > 0);
  if (!hasText) return { ...placement, warnings: [...warnings, ...thousandsWarnings(placement.input)] };

  const input = mergeUserText(placement.input, holders, warnings);
  warnings.push(...thousandsWarnings(input, typedAmounts(holders)));
  const saysNothingOfLoads =
    Object.keys(input.loadCases ?? {}).length === 0 &&
    !input.analyses &&
    !settings.some(({ key }) => key === 'gravity');
  if (!saysNothingOfLoads) return { own: placement.own, input: withGravityMasses(input, settings), warnings };
  const weighed: ModelInput = { ...input, loadCases: { [SELF_WEIGHT]: [{ type: 'gravity' }] } };
  return { own: placement.own, input: withGravityMasses(weighed, settings), warnings: [...warnings, ASSUMED_WEIGHT] };
}
