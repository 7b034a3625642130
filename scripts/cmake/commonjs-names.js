// biome-ignore-all lint: this text is pasted into Emscripten's glue, which uses these names.
var require = Module['require'] || globalThis.require;
var __dirname = '.';
