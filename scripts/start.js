// `npm start` runs the command, by default on the bundled example.
import { fileURLToPath } from 'node:url';
import './prepare.js';

if (process.argv.length === 2)
  process.argv.push('inv', fileURLToPath(new URL('../examples/matrix.csv', import.meta.url)));
// npm moves to the package root; the user's paths are relative to where they typed the command.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/cli.js');
