import { setFlagsFromString } from 'node:v8';

// Jest loads every module anew for each test file, so Node 20 would optimise the same code over and over, just before
// it is thrown away. Hot loops are still optimised. Later Nodes have no such setting.
if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=500000');
