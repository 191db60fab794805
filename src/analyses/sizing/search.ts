import { greatest, sort } from 'd3-array';
import { expectedAfter, expectedOf, forecastFrom, withSize, type Forecast } from './forecast';
import type { Group } from './groups';
import { proposeChoice } from './proposal';
import type { Shortfall } from './shortfall';
import { isBetter, type Choice, type Trial } from './trial';

/** Each proposal may turn up one more buckling mode, so each group adds to their number. */
const MOST_PROPOSALS = { least: 12, perGroup: 4 };
/** A forecast holds the forces still, so a size that it fails by this little may yet fit. */
const DOUBT = 1.15;
const MOST_DOUBTFUL = 4;
/** Where more groups than this fail, the frame is at fault, and trying whole families would only take long. */
const MOST_EXHAUSTED = 3;
/** Only the latest are kept, since each slows the forecasts. */
const MOST_SHORTFALLS = 40;
/** In area. */
const GROWTHS = [1.15, 1.3, 1.6, 2, 3, 5, Infinity];
/** Another round over all groups is worth its analyses only if the last one gained this part. */
const LEAST_GAIN = 0.005;

/** Looks for the lightest sizes that fit. Each choice is analysed once, and only a better one is kept, so it ends. */
export class SizeSearch {
  private readonly trials = new Map<string, Trial>();
  /** The groups whose whole family has been tried. */
  private readonly exhausted = new Set<number>();
  private readonly shortfalls: Shortfall[] = [];
  private best: Trial;

  constructor(
    private readonly groups: readonly Group[],
    private readonly utilisationLimit: number,
    private readonly analyse: (choice: Choice) => Trial,
  ) {
    // The start ignores the model's present sizes, so that sizing again gives the same answer.
    const start = groups.map(({ sizes }) => Math.floor(sizes.length / 3));
    this.best = analyse(start);
    this.keep(this.best);
  }

  find(): Trial {
    this.followForecasts();
    if (this.best.excess > 0) this.stiffenAll();
    let previous: Trial;
    do {
      previous = this.best;
      const forecast = this.forecast(this.best);
      for (const g of this.groups.keys()) this.improveGroup(g, forecast);
      if (this.best === previous) this.exchange(forecast);
    } while (gains(this.best, previous));
    return this.best;
  }

  /** Resizes all groups at once, and again as self-weight and stiffness change the forces, until a choice recurs. */
  private followForecasts(): void {
    const seen = new Set<Trial>();
    const most = MOST_PROPOSALS.least + MOST_PROPOSALS.perGroup * this.groups.length;
    for (let trial = this.best; !seen.has(trial) && seen.size < most;) {
      seen.add(trial);
      trial = this.try(proposeChoice(this.forecast(trial)));
    }
  }

  /** Where the forecasts have found nothing that passes, all groups grow together until something does. */
  private stiffenAll(): void {
    const { choice } = this.best;
    for (const growth of GROWTHS) {
      const grown = this.groups.map(({ sizes }, g) => {
        const allowed = [...sizes.keys()].filter((size) => sizes[size].A <= growth * sizes[choice[g]].A);
        return greatest(allowed, (size) => sizes[size].Iy * sizes[size].Iz)!;
      });
      if (this.try(grown).excess === 0) return;
    }
  }

  /** Tries other sizes in one group: lighter ones where it fits, and before it is given up, every one. */
  private improveGroup(g: number, forecast: Forecast): void {
    const { choice } = this.best;
    const fits = (): boolean => this.best.groups[g].demand <= 1;
    const sizes = [...this.groups[g].sizes.keys()];
    const present = expectedOf(forecast, choice);
    const expected = sizes.map((size) => expectedAfter(forecast, present, g, size).demand);
    const likely = sizes.filter((size) => expected[size] <= DOUBT * Math.max(1, expected[choice[g]]));
    if (fits()) {
      const doubtful = likely.filter((size) => size < choice[g]).sort((a, b) => expected[a] - expected[b]);
      // A member that only follows a settlement, or its neighbours, is stressed less the smaller it is.
      const lighter = [0, Math.max(0, choice[g] - 1), ...doubtful.slice(0, MOST_DOUBTFUL)];
      for (const size of lighter) this.try(withSize(choice, g, size));
    } else {
      const isThorough = !this.exhausted.has(g) && this.exhausted.size < MOST_EXHAUSTED;
      const hopeful = sort(likely, (size) => Math.max(1, expected[size])).slice(0, MOST_DOUBTFUL);
      for (const size of isThorough ? [...hopeful, ...sizes] : hopeful)
        if (!fits()) this.try(withSize(choice, g, size));
      if (isThorough && !fits()) this.exhausted.add(g);
    }
  }

  /** Tries one group heavier and another lighter by more, where the forecast leaves that in doubt. */
  private exchange(forecast: Forecast): void {
    const { choice, weight } = this.best;
    const present = expectedOf(forecast, choice);
    const steps = this.groups.flatMap(({ sizes }, g) => {
      const stiffer = [...sizes.keys()].filter((size) => size > choice[g] && forecast.flexibility[g][size] < 1);
      return stiffer.slice(0, MOST_DOUBTFUL).map((size) => ({ g, raised: expectedAfter(forecast, present, g, size) }));
    });
    const exchanges = this.groups.flatMap(({ sizes }, h) => {
      const smaller = [...sizes.keys()].slice(0, choice[h]);
      const lighter = sort(smaller, (size) => expectedAfter(forecast, present, h, size).demand);
      return lighter
        .slice(0, MOST_DOUBTFUL)
        .flatMap((size) =>
          steps.filter(({ g }) => g !== h).map(({ raised }) => expectedAfter(forecast, raised, h, size)),
        );
    });
    const doubtful = exchanges.filter((other) => other.weight < weight && other.demand <= DOUBT);
    for (const other of sort(doubtful, ({ demand }) => demand).slice(0, 2 * this.groups.length)) this.try(other.choice);
  }

  private forecast(base: Trial): Forecast {
    const { groups, shortfalls, utilisationLimit } = this;
    return forecastFrom({ groups, shortfalls, utilisationLimit }, base, (choice) => this.try(choice));
  }

  private try(choice: Choice): Trial {
    return this.trials.get(String(choice)) ?? this.keep(this.analyse(choice));
  }

  private keep(trial: Trial): Trial {
    this.trials.set(String(trial.choice), trial);
    this.shortfalls.push(...trial.shortfalls);
    this.shortfalls.splice(0, this.shortfalls.length - MOST_SHORTFALLS);
    if (isBetter(trial, this.best)) this.best = trial;
    return trial;
  }
}

function gains(now: Trial, before: Trial): boolean {
  const key = before.excess > 0 ? 'excess' : 'weight';
  return now[key] < (1 - LEAST_GAIN) * before[key];
}
