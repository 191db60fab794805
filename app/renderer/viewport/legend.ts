import { formatNumber } from '../../../src/messages/numbers';
import { QUANTITIES } from '../../../src/results/figures/values';
import type { Colouring } from './pose';

/** `height` runs from 0 at the foot of the bar to 1 at its head. */
export function legendOf({ quantity, unit, scale }: Colouring): {
  title: string;
  ticks: { label: string; height: number }[];
} {
  return {
    title: `${QUANTITIES[quantity].label} (${unit.symbol || 'relative'})`,
    ticks: scale.ticks.map((tick) => ({
      label: formatNumber(tick),
      height: (tick - scale.min) / (scale.max - scale.min),
    })),
  };
}
