// Writes docs/verimat.api.md and the record of the released API from the declarations in dist/.
// It fails if anything in that record is gone, and with --check also if either file would change.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { lostFrom, surfaceFromText, surfaceOf, textOfSurface } from './api-surface.js';

const RECORD = 'test/package/released/api.txt';
const isCheck = process.argv.includes('--check');

const [recorded, surface] = [readFileSync(RECORD, 'utf8'), await surfaceOf('dist')];
const lost = lostFrom(surfaceFromText(recorded), surface);
if (lost.length > 0) {
  console.error(`a release must keep what earlier ones offered, but this is gone:\n${lost.join('\n')}`);
  process.exit(1);
}
if (!isCheck) writeFileSync(RECORD, textOfSurface(surface));

// One report for all entry points, so that what they share is listed once.
const entry = resolve('dist/all-entries.d.ts');
const subpaths = ['methods', 'io', 'testing'].map((name) => `export * as ${name} from './${name}.js';`);
writeFileSync(entry, ["export * from './index.js';", ...subpaths].join('\n'));

const silent = { default: { logLevel: 'none', addToApiReportFile: false } };
const config = ExtractorConfig.prepare({
  configObject: {
    projectFolder: resolve('.'),
    mainEntryPointFilePath: entry,
    compiler: {
      overrideTsconfig: {
        compilerOptions: { module: 'nodenext', strict: true, types: ['node'], skipLibCheck: true },
        files: [entry],
      },
    },
    apiReport: {
      enabled: true,
      reportFileName: 'verimat',
      reportFolder: resolve('docs'),
      reportTempFolder: resolve('node_modules/.cache'),
      includeForgottenExports: true,
    },
    newlineKind: 'lf',
    messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
  },
  packageJsonFullPath: resolve('package.json'),
});
const { succeeded } = Extractor.invoke(config, { localBuild: !isCheck });
rmSync(entry);
const isCurrent = succeeded && (!isCheck || recorded === textOfSurface(surface));
if (!isCurrent) console.error('the public API has changed; if that is meant, run npm run api and commit the report');
process.exitCode = isCurrent ? 0 : 1;
