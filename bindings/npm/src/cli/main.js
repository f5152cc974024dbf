#!/usr/bin/env node
// Starts the command: the native one if the package has it for this platform, and else the same
// program in WebAssembly.

import { spawnSync } from 'node:child_process';

import { loadNative } from '../native.js';
import { runWasm } from './wasm.js';

const words = process.argv.slice(2);
const command = loadNative()?.command;
const run = command ? spawnSync(command, words, { stdio: 'inherit', argv0: 'courbe' }) : undefined;
if (!run || run.error) {
  process.exitCode = await runWasm(words); // Some ways of installing leave no file executable.
} else if (run.signal) {
  process.kill(process.pid, run.signal);
} else {
  process.exitCode = run.status ?? 2;
}
