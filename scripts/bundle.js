// Node takes about half a millisecond to load a module, and every sync, warm-up and child process
// starts cold. So the build joins the compiled modules into fewer files.
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Packages of many small modules, which are bundled too. Others are loaded from node_modules. */
const JOINED = ['zod', 'htmlparser2', 'entities', 'p-queue', 'yaml', 'commander'];

const BUNDLES = [
  // The command line, the library and the worker share chunks, and load a command when it is run.
  {
    entries: ['main.js', 'index.js', 'server/worker/main.js'],
    splitting: true,
    // The bundled CommonJS packages ask for Node's own modules.
    banner: {
      js: 'var require = process.getBuiltinModule("module").createRequire(import.meta.url);',
    },
    external: Object.keys(dependencies).filter((name) => !JOINED.includes(name)),
  },
  // A publish may wait for a render process, so this is one file with only what it uses.
  { entries: ['tasks/budget/render-main.js'] },
];

function licenceIn(folder) {
  const name = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!name) throw new Error(`${folder} has no licence file, so it cannot be bundled.`);
  const text = readFileSync(join(folder, name), 'utf8').replaceAll('*/', '* /');
  return `\n/* ${folder.replace(/^.*node_modules\//, '')}\n\n${text}*/\n`;
}

const packageOf = (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [];

/** Replaces the modules in `outDir`. A package loaded through `createRequire` is never bundled. */
export function bundle(outDir) {
  const app = join(outDir, 'app');
  const builds = BUNDLES.map(({ entries, ...options }) =>
    buildSync({
      ...options,
      entryPoints: entries.map((entry) => join(app, entry)),
      outbase: app,
      // Chunks land here, so `codePath` gives the same paths as it does in the source.
      outdir: app,
      bundle: true,
      platform: 'node',
      format: 'esm',
      target: 'node20',
      metafile: true,
      allowOverwrite: true,
      write: false,
    }),
  );

  for (const name of readdirSync(outDir, { recursive: true })) {
    if (name.endsWith('.js')) rmSync(join(outDir, name));
  }
  for (const { outputFiles, metafile } of builds) {
    for (const { path, contents } of outputFiles) writeFileSync(path, contents);
    for (const [path, { inputs }] of Object.entries(metafile.outputs)) {
      const packages = new Set(Object.keys(inputs).flatMap(packageOf));
      appendFileSync(path, [...packages].map(licenceIn).join(''));
    }
  }
}
