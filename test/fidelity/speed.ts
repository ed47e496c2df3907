// npx tsx test/fidelity/speed.ts <folder>: milliseconds a document, cold and then warm.
import { renderArticle } from '../../app/lake/render.js';
import { summarise } from '../../app/lake/summarise.js';
import { bodyOf, CONTEXT, readCorpus } from './corpus.js';

const bodies = readCorpus(process.argv[2]).map(bodyOf);
for (const pass of ['first', 'second', 'third']) {
  for (const work of [summarise, renderArticle]) {
    const [started, cpu] = [performance.now(), process.cpuUsage()];
    for (const body of bodies) work(body, CONTEXT);
    const { user, system } = process.cpuUsage(cpu);
    const each = (ms) => (ms / bodies.length).toFixed(2);
    const times = `${each(performance.now() - started)} ms, ${each((user + system) / 1000)} ms of CPU`;
    console.log(`${pass} pass, ${work.name}: ${times}`);
  }
}
