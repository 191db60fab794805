import { z } from 'zod';

/** Leave to use a file that the user chose. Only a host can make its `signature`, so the window cannot name another file. */
export const grant = z.strictObject({ path: z.string(), writable: z.boolean(), signature: z.string() });

/** A model that may be incomplete. Whoever uses it checks it with the model's own schema. */
export const unfinishedModel = z.record(z.string(), z.unknown());

export const preferences = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  units: z.enum(['metric', 'si', 'us']).catch('metric'),
});

/** Unsaved work, kept until it is saved or given up. */
export const draft = z.strictObject({ file: grant, source: grant.optional(), input: unfinishedModel });

const menuItem = z.strictObject({
  id: z.string(),
  label: z.string(),
  shortcut: z.string().optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
});

/** All that the window may ask of its host, which is Electron's main process or a browser page. */
export const HOST_REQUESTS = {
  start: z.null(),
  /** The port to the new solver arrives as a window message, `SOLVER_PORT`. */
  startSolver: z.null(),
  chooseToOpen: z.enum(['any', 'source']),
  chooseToSave: z.strictObject({ kind: z.enum(['model', '3dm', 'csv', 'report', 'picture']), name: z.string() }),
  /** Puts a file first among the recent ones. */
  remember: grant,
  setMenus: z.array(z.strictObject({ label: z.string(), items: z.array(menuItem) })),
  setDocument: z.strictObject({ title: z.string(), unsaved: z.boolean() }),
  keepDraft: draft.nullable(),
  dropRecovered: z.null(),
  setPreferences: preferences,
  confirmLoss: z.string(),
  explainRhinoCommand: z.null(),
  close: z.null(),
};

export type Grant = z.infer<typeof grant>;
export type Preferences = z.infer<typeof preferences>;
export type Draft = z.infer<typeof draft>;
export type HostKind = keyof typeof HOST_REQUESTS;
export type HostRequest<Kind extends HostKind> = z.infer<(typeof HOST_REQUESTS)[Kind]>;

/** A file to open. A browser cannot follow a model's `source`, so there the user chooses both. */
export interface Choice {
  file: Grant;
  source?: Grant;
}

export interface Beginning {
  /** The file named on the command line. */
  file?: Grant;
  recovered?: Draft;
  recent: Grant[];
  examples: Choice[];
  preferences: Preferences;
}

interface Replies {
  start: Beginning;
  chooseToOpen: Choice | undefined;
  chooseToSave: Grant | undefined;
  remember: Grant[];
  confirmLoss: 'save' | 'discard' | 'cancel';
}

export type HostReply<Kind extends HostKind> = Kind extends keyof Replies ? Replies[Kind] : void;

export type HostHandlers = {
  [Kind in HostKind]: (request: HostRequest<Kind>) => HostReply<Kind> | Promise<HostReply<Kind>>;
};

export type HostEvent =
  { kind: 'open'; choice: Choice } | { kind: 'command'; id: string } | { kind: 'closing' } | { kind: 'solver-died' };

export interface Host {
  ask<Kind extends HostKind>(kind: Kind, request: HostRequest<Kind>): Promise<HostReply<Kind>>;
  listen(listener: (event: HostEvent) => void): void;
}
