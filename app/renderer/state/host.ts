import type { Host } from '../../contract/host';

/** Put there by Electron's preload script, or by the browser's host. */
export const host = (window as unknown as { batten: Host }).batten;
