// Writes docs/verimat.api.md from the declarations in dist/. With --check it fails if that file would change.
import { rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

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
const { succeeded } = Extractor.invoke(config, { localBuild: !process.argv.includes('--check') });
rmSync(entry);
if (!succeeded) console.error('the public API has changed; if that is meant, run npm run api and commit the report');
process.exitCode = succeeded ? 0 : 1;
