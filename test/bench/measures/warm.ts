import { atLeast, digits, interleave, pluck, secondsRow, spread } from '../figures.js';
import { Hugo } from '../peers/hugo.js';
import { RELEASED } from '../peers/released.js';
import { timed } from '../processes.js';

async function warmFromNothing(blog) {
  blog.remove('data/cache');
  const result = await timed(() => blog.start('warm'));
  const pages = Number(/Warmed: (\d+) of \1 pages rendered\./.exec(result.stdout)?.[1] ?? 0);
  if (pages < blog.size) throw new Error(`warm did not render every page: ${result.stdout}`);
  return { ...result, pages };
}

export async function warm(bench) {
  const blog = await (await bench.blog()).synced();
  const old = bench.showsReleased && (await (await bench.releasedBlog()).synced());
  const hugo = await Hugo.install(bench, blog.source);
  const runs = await interleave(bench.rounds, {
    ours: () => warmFromNothing(blog),
    hugo: () => hugo.build(),
    ...(old && { released: () => warmFromNothing(old) }),
  });

  const measure = `\`warm\` from an empty cache, ${digits(blog.size)} posts`;
  const cpu = (side) => `${spread(pluck(runs[side], 'cpu'), 's')} of CPU`;
  const work = (side) => `${cpu(side)} for ${digits(runs[side][0].pages)} pages`;
  const [{ highlighted, contents, related }] = runs.hugo;
  return [
    secondsRow(measure, 'seconds', runs.ours, `Hugo ${hugo.version}`, runs.hugo, {
      faster: true,
      target: atLeast(1),
      note:
        `we used ${work('ours')}, and Hugo ${cpu('hugo')}. Of its posts, ${highlighted} have ` +
        `highlighted code, ${contents} a table of contents and ${related} related posts.`,
    }),
    old &&
      secondsRow(`${measure}, against ${RELEASED}`, 'seconds', runs.ours, RELEASED, runs.released, {
        faster: true,
        note: `it used ${work('released')}.`,
      }),
  ].filter(Boolean);
}
