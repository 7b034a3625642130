import { malformed } from './container.ts';

export const dracoDecoder = async (): Promise<unknown> => malformed('This build has no Draco decoder.');
