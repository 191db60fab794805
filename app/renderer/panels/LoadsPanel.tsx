import { Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { counted } from '../../../src/messages/problems';
import { ADD_CASE, ADD_COMBINATION, ADD_LOADS, ADD_MASSES } from '../commands/model';
import { CommandButton } from '../controls/Buttons';
import { Group } from '../controls/Layout';
import { Menu } from '../controls/Menu';
import { activateCase, activeCaseOf } from '../document/items';
import { loadTitles, placeTitle, selectorTitle, sizeTitle } from '../document/titles';
import type { Item, Load } from '../state/derived';
import { useApp, type State } from '../state/state';
import { useFormat, type Format } from '../state/units';
import { ItemList, type Titles } from './ItemList';

export function LoadsPanel(): ReactElement {
  const active = useApp(activeCaseOf);
  const format = useFormat();
  const show = (name: string | number): void => activateCase(String(name));
  return (
    <>
      <Group title="Load cases" actions={<CommandButton command={ADD_CASE} bare />}>
        <ItemList<Load[]>
          label="Load cases"
          path={['loadCases']}
          onPick={show}
          titles={(loads, name) => ({ title: String(name), note: counted(loads.length, 'load') })}
        />
      </Group>
      <Group
        title={`Loads in “${active}”`}
        actions={<Menu label="Add load" icon={Plus} groups={[ADD_LOADS]} className="leftwards" />}
      >
        <ItemList<Load>
          label="Loads"
          path={['loadCases', active]}
          empty="No loads yet."
          onPick={() => show(active)}
          titles={(load, _, state) => loadTitles(state, format, load)}
        />
      </Group>
      <Group title="Combinations" actions={<CommandButton command={ADD_COMBINATION} bare />}>
        <ItemList<Record<string, number>>
          label="Combinations"
          path={['combinations']}
          onPick={show}
          titles={(factors, name) => ({
            title: String(name),
            note: Object.entries(factors)
              .map(([each, factor]) => `${factor} ${each}`)
              .join(' + '),
          })}
        />
      </Group>
      <Group
        title="Added masses"
        actions={<Menu label="Add mass" icon={Plus} bare groups={[ADD_MASSES]} className="leftwards" />}
      >
        <ItemList<Item<'masses'>>
          label="Added masses"
          path={['masses']}
          titles={(mass, _, state) => massTitles(state, format, mass)}
        />
      </Group>
    </>
  );
}

function massTitles(state: State, format: Format, mass: Item<'masses'>): Titles {
  if (mass.type === 'case') return { title: `${mass.factor ?? 1} × ${mass.case}` };
  if (mass.type === 'line')
    return { title: sizeTitle(format, [mass.mass], 'massPerLength'), note: selectorTitle(state, mass.select) };
  return { title: sizeTitle(format, [mass.mass], 'mass'), note: placeTitle(state, mass.at) };
}
