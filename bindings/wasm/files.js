// Emscripten puts this before its own code, whose `fs` it replaces by the one that the caller gives.
/* global Module, fs:writable */
/* eslint no-unused-vars: off */
Module.preInit = () => (fs = Module.fileSystem);
