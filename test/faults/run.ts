// npm run faults -- [--seed 1] [--kills 200] [--folders 8] [--only <part of a trial's name>]
import { parseArgs } from 'node:util';
import PQueue from 'p-queue';
import { ANSWERS, badAnswersTrial, routesOf, shiftingPagesTrial } from './bad-answers.js';
import { fullDiskTrial } from './full-disk.js';
import { AIMS, killTrial } from './kills.js';
import { rivalsTrial } from './rivals.js';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    kills: { type: 'string', default: '200' },
    folders: { type: 'string', default: '8' },
    only: { type: 'string', default: '' },
  },
});
const [kills, folders] = [Number(values.kills), Number(values.folders)];
if (![kills, folders].every((count) => Number.isInteger(count) && count > 0)) {
  console.error('--kills and --folders take a whole number above 0.');
  process.exit(2);
}

// Aims are dealt out in turn, so that a run of any length spreads over all of them.
const aimNames = Object.keys(AIMS);
const aims = Array.from({ length: kills }, (_, index) => aimNames[index % aimNames.length]);
const killTrials = Array.from({ length: Math.min(folders, kills) }, (_, folder) => {
  const victim = folder % 2 ? 'worker' : 'command';
  const own = aims.filter((_, index) => index % folders === folder);
  return [`kills ${folder + 1} (${victim})`, killTrial, { victim, aims: own }];
});

const answering = (answers) => ({
  by: 'command',
  cases: answers.flatMap((answer) => routesOf(answer).map((route) => [answer, route])),
});
const trials = [
  ...killTrials,
  ['no answer', badAnswersTrial, answering(['never'])],
  ['bad answers', badAnswersTrial, answering(Object.keys(ANSWERS).filter((a) => a !== 'never'))],
  [
    'full disk',
    fullDiskTrial,
    { mount: true, spare: [0, 16, 64, 128, 1024, 96, 160, 224, 320, 0] },
  ],
  ['shifting pages', shiftingPagesTrial, { by: 'command', rounds: 5 }],
  ['syncs at once', rivalsTrial, { rounds: 5 }],
].filter(([name]) => name.includes(values.only));

const startedAt = Date.now();
const results = await new PQueue({ concurrency: folders + 3 }).addAll(
  trials.map(([name, trial, options]) => async () => {
    const result = await trial({ name, seed: values.seed, ...options }).catch((error) => ({
      complaints: [`${name}: ${error.stack}`],
    }));
    const note = result.note ?? `${result.landings?.length ?? 0} kills`;
    console.log(`${result.complaints.length > 0 ? 'FAILED' : 'ok'}  ${name}: ${note}`);
    for (const complaint of result.complaints) console.error(complaint);
    return result;
  }),
);

const all = (key) => results.flatMap((result) => result[key] ?? []);
const landed = {};
for (const { phase, victim } of all('landings'))
  (landed[phase] ??= { command: 0, worker: 0 })[victim]++;
const waits = all('waits').sort((a, b) => a - b);
const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;
if (waits.length > 0) {
  console.table(landed);
  const [median, longest] = [waits[waits.length >> 1], waits.at(-1)].map(seconds);
  console.log(`From a kill to the next sync's first call: median ${median}, longest ${longest}`);
}

const complaints = all('complaints');
const requests = all('requests').reduce((sum, count) => sum + count, 0);
console.log(
  `Seed ${values.seed}: ${all('landings').length} kills, ${requests} requests by readers, ` +
    `${complaints.length} complaints, in ${seconds(Date.now() - startedAt)}`,
);
process.exitCode = complaints.length > 0 || results.length === 0 ? 1 : 0;
