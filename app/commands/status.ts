import { statusOf } from '../tasks/status.js';
import { statusText } from '../tasks/status-text.js';
import { partsFor } from './each-blog.js';
import { chosenBlogs, hostOf, settingsFor, type CommonOptions } from './setup.js';
import { Terminal } from './terminal.js';

export async function status(options: CommonOptions & { json?: boolean }): Promise<void> {
  const terminal = new Terminal();
  const settings = settingsFor(options, terminal.log);
  const all = await Promise.all(
    chosenBlogs(settings, options).map(async (blog) => {
      const { store, press, clock } = await partsFor(blog, settings, terminal);
      const [snapshot, runs] = await Promise.all([store.read(), store.readRuns()]);
      return {
        blog,
        status: statusOf({ blog, runs, content: snapshot?.content, now: clock.now() }, press.urls),
      };
    }),
  );

  const isSeveral = settings.byHost && options.site === undefined;
  if (options.json) {
    const byHost = Object.fromEntries(all.map(({ blog, status }) => [hostOf(blog), status]));
    return terminal.print(JSON.stringify(isSeveral ? { sites: byHost } : all[0]?.status, null, 2));
  }
  for (const { blog, status } of all) {
    if (isSeveral) terminal.print(`\n${hostOf(blog)}:`);
    terminal.print(statusText(status, blog.site.timezone));
  }
}
