/** The bundler embeds this file as bytes. */
declare module 'draco3d/draco_decoder.wasm' {
  const bytes: Uint8Array;
  export default bytes;
}

declare module 'draco3d/draco_decoder_nodejs.js' {
  export default function createDecoder(options: { wasmBinary: Uint8Array }): Promise<unknown>;
}
