import { BattenError, quote } from '../../src/messages/problems';

/** Not the 5000 of Hops's own samples, which AirPlay takes on a Mac. */
export const USUAL_PORT = 5417;

/** 0 asks for any free port. */
export const isPort = (text: string): boolean => /^\d{1,5}$/.test(text) && Number(text) < 2 ** 16;

export function defaultPort(): number {
  const text = process.env.BATTEN_PORT?.trim();
  if (!text || isPort(text)) return Number(text || USUAL_PORT);
  throw new BattenError('invalid-model', `BATTEN_PORT is ${quote(text)}. Give a whole number up to 65535.`);
}
