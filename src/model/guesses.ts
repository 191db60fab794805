import { counted, describeNames } from '../messages/problems';
import type { Warning } from '../messages/warning';
import { findName, foldName } from './names';
import type { ModelInput } from './schema/model';

export type Guesses = NonNullable<ModelInput['guesses']>;
export type GuessKind = keyof Guesses;
type Support = NonNullable<ModelInput['supports']>[number];

/** A guess that the model still holds. */
export interface Guess {
  kind: GuessKind;
  /** Where the model records it. */
  key: string;
  message: string;
  /** The ids of the members that have a guessed section or material. */
  members?: string[];
}

/** What a member ends up with, by name or as a frame holds it. */
export interface Assigned {
  id?: string;
  section?: string | { name: string };
  material?: string | { name: string };
}

/**
 * The guesses that have been neither replaced nor accepted. Give `members` where they are known: the rules alone
 * cannot show that a later rule, with another selector, has taken all of an earlier one's curves.
 */
export function standingGuesses(model: ModelInput, members: readonly Assigned[] = model.members ?? []): Guess[] {
  if (!model.guesses) return [];
  const findings = {
    sourceUnits: guessedUnits(model),
    section: guessedProperty(model, 'section', members),
    material: guessedProperty(model, 'material', members),
    supports: guessedSupports(model),
    loads: guessedLoads(model),
  };
  return (Object.keys(findings) as GuessKind[]).flatMap((kind) => {
    const finding = findings[kind];
    return finding ? [{ kind, key: `guesses.${kind}`, ...finding }] : [];
  });
}

export function guessWarnings(model: ModelInput, members?: readonly Assigned[]): Warning[] {
  return standingGuesses(model, members).map(({ key, message, members }) => ({
    code: 'guessed',
    key,
    message: `${message} Change it, or accept it: in the model's file, delete ${key}.`,
    ...(members && { members }),
  }));
}

/** The model with these guesses accepted. */
export function withoutGuesses(input: ModelInput, kinds: readonly GuessKind[]): ModelInput {
  const { guesses = {}, ...rest } = input;
  const kept = Object.entries(guesses).filter(([kind]) => !kinds.includes(kind as GuessKind));
  if (kept.length === Object.keys(guesses).length) return input;
  return kept.length > 0 ? { ...input, guesses: Object.fromEntries(kept) } : rest;
}

/** Forgets what has been replaced, so that it is no guess if the user later chooses the same. */
export function withoutReplacedGuesses(input: ModelInput): ModelInput {
  const standing = standingGuesses(input).map(({ kind }) => kind);
  const recorded = Object.keys(input.guesses ?? {}) as GuessKind[];
  const replaced = recorded.filter((kind) => !standing.includes(kind));
  return withoutGuesses(input, replaced);
}

/** Tells a support that is as it was guessed. To name one is not to choose where or how it holds. */
export function guessedSupportTest({ guesses }: ModelInput): (support: Support) => boolean {
  const likeness = ({ at, fix = [], springs, axes }: Support): string =>
    canonical([at, [...fix].sort(), springs, axes]);
  const guessed = new Set(guesses?.supports?.map(likeness));
  return (support) => guessed.size > 0 && guessed.has(likeness(support));
}

type Finding = Pick<Guess, 'message' | 'members'> | undefined;

function guessedUnits({ guesses, sourceUnits }: ModelInput): Finding {
  if (sourceUnits === undefined || guesses?.sourceUnits !== sourceUnits) return undefined;
  return { message: `The units are a guess: the file is read in ${sourceUnits}, whatever it says.` };
}

function guessedProperty(model: ModelInput, kind: 'section' | 'material', members: readonly Assigned[]): Finding {
  const name = model.guesses?.[kind];
  // A guess comes from the catalogue, so an entry of that name is the user's own.
  if (name === undefined || findName(name, Object.keys(model[`${kind}s`] ?? {}))) return undefined;
  const folded = foldName(name);
  const holders = members.filter(
    ({ [kind]: given = '' }) => foldName(typeof given === 'string' ? given : given.name) === folded,
  );
  if (holders.length === 0) return undefined;
  const ids = holders.flatMap(({ id }) => id ?? []);
  const where = ids.length > 0 ? `, on ${counted(ids.length, 'member')}` : '';
  return { message: `The ${kind} is a guess: ${name}${where}.`, ...(ids.length > 0 && { members: ids }) };
}

function guessedSupports(model: ModelInput): Finding {
  const supports = (model.supports ?? []).filter(guessedSupportTest(model));
  if (supports.length === 0) return undefined;
  const layers = supports.flatMap(({ at }) => (typeof at === 'object' && 'layer' in at ? (at.layer ?? []) : []));
  const ends = supports.length - layers.length;
  const places = [
    ...(layers.length > 0 ? [`the points on ${describeNames(layers)}`] : []),
    ...(ends > 0 ? [counted(ends, 'low end')] : []),
  ];
  return { message: `The supports are a guess: fully fixed at ${places.join(' and at ')}.` };
}

/** It stands until a load is added or changed, whatever the cases are called. */
function guessedLoads({ guesses, loadCases = {} }: ModelInput): Finding {
  const isHeld = guesses?.loads && canonical(Object.values(loadCases).flat()) === canonical(guesses.loads);
  return isHeld ? { message: 'The loads are a guess: self-weight alone.' } : undefined;
}

/** JSON in which the order of keys makes no difference. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    part && typeof part === 'object' && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );
}
