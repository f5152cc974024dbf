// A library for Emscripten. It joins the command to what npm/src/cli/wasm.js gives it: the functions of
// host.hpp, and a file system in place of Emscripten's `fs`.
/* global addToLibrary, converter */
addToLibrary({
  $converter: undefined,
  $converter__postset: "converter = Module['converterFor'](() => HEAPU8); fs = Module['fileSystem'];",
  knows__deps: ['$converter'],
  knows: (from, to) => converter.knows(from, to),
  convert: (from, to, at, size) => converter.convert(from, to, at, size),
  take: (room) => converter.take(room),
});
