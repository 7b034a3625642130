// Google's Draco decoder, with its WebAssembly inside the bundle, so that there is no file to find.

/// <reference path="./draco-modules.d.ts" />

import wasmBinary from 'draco3d/draco_decoder.wasm';
import createDecoder from 'draco3d/draco_decoder_nodejs.js';

let decoder: Promise<unknown> | undefined;

export function dracoDecoder(): Promise<unknown> {
  decoder ??= createDecoder({ wasmBinary });
  return decoder;
}
