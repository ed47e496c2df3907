import { dirname } from 'node:path';
import { bookArgument } from '../../../config/book-argument.js';
import { resolveSettings, withEnvFile } from '../../../config/load.js';
import type { BookSettings } from '../../../config/settings.js';
import type { Env } from '../../../config/text-file.js';
import type { Clock } from '../../clock.js';
import { EXIT, exitCodeOf, PressError } from '../../errors.js';
import { lookAtBook, seedingAdvice, SMALL_QUOTA, type BookLook } from './look-at-book.js';
import * as file from './settings-file.js';

export interface InitOptions extends file.FileOptions {
  book?: string;
  env: Env;
  clock: Clock;
  /** Absent when nobody is at a terminal. */
  ask?: (question: string) => Promise<string>;
}

/** Writes a first settings file, and gives the lines to tell the owner. */
export async function writeFirstSettings(options: InitOptions): Promise<string[]> {
  const { cwd, ask } = options;
  const path = file.newSettingsPath(options);
  const baseDir = dirname(path);
  const notes: string[] = [];
  const env = withEnvFile(options.env, baseDir, (warning) => notes.push(warning));

  const typed = options.book ?? (await ask?.("The book's address on Yuque, or a .lakebook: "));
  const entry = typed?.trim() ? bookArgument(typed, { cwd, baseDir }) : undefined;
  if (!entry) {
    file.writeSettings(path, template({}), options);
    return [`Wrote ${path}.`, `Fill in the book's url, then run: ${file.serveCommand(options)}`];
  }

  const book = resolveSettings({ books: [entry] }, { baseDir, env }).settings.blogs[0]?.books[0];
  const look = book && (await check(book, options.clock, notes));
  const hasToken = book?.kind === 'online' && book.token !== undefined;
  const question = `Is the token limited to ${SMALL_QUOTA} calls a day (专业会员)? [y/N] `;
  const isLimited = hasToken && /^\s*(y|是)/i.test((await ask?.(question)) ?? '');
  if (look) notes.push(...describe(look));
  if (look && hasToken && (isLimited || !ask)) notes.push(...seedingAdvice(look.docs.length));

  file.writeSettings(path, template({ entry, hasToken, isLimited, look }), options);
  return [...notes, `Wrote ${path}.`, `Next: ${file.serveCommand(options)}`];
}

/** A wrong book or token stops here. An outage says nothing about either, so it does not. */
async function check(book: BookSettings, clock: Clock, notes: string[]) {
  try {
    return await lookAtBook(book, clock);
  } catch (error) {
    if (!(error instanceof PressError) || exitCodeOf(error.code) !== EXIT.incomplete) throw error;
    notes.push(`The book could not be checked. ${error.message}`);
    return undefined;
  }
}

function describe({ book, docs }: BookLook): string[] {
  const hidden = docs.filter((doc) => book.public !== 1 || doc.public !== 1).length;
  const found = `Found ${JSON.stringify(book.name)}. Published documents: ${docs.length}.`;
  const advice = `Not public on Yuque: ${hidden}. They stay off the blog unless you set "publish: all".`;
  return hidden > 0 ? [found, advice] : [found];
}

interface Answers {
  entry?: { url: string } | { file: string };
  hasToken?: boolean;
  isLimited?: boolean;
  look?: BookLook;
}

function template({ entry, hasToken, isLimited, look }: Answers): string[] {
  const book =
    entry && 'file' in entry
      ? [`  - file: ${file.scalar(entry.file)}`]
      : [
          `  - url: ${entry?.url ?? '# such as https://www.yuque.com/team/blog'}`,
          `    ${hasToken ? '' : '# '}token: \${YUQUE_TOKEN} # from the environment or .env; a public book needs none`,
        ];
  return [
    'books:',
    ...book,
    '    publish: public # all: private documents too; never drafts',
    'site:',
    `  # title: ${file.scalar(look?.book.name ?? 'My blog')}`,
    '  # url: https://blog.example.com # for feeds, the sitemap and link previews',
    '  language: zh-CN # or en',
    '  timezone: Asia/Shanghai',
    'sync:',
    '  schedule: 10m # an interval, a cron line, @daily or off; stretched to fit the quota',
    `  ${isLimited ? '' : '# '}callsPerDay: ${SMALL_QUOTA} # what the cheaper token allows`,
    '  # webhookSecret: ${WEBHOOK_SECRET} # then give Yuque <site.url>/hooks/yuque/<secret>',
    '# admin:',
    '#   token: ${ADMIN_TOKEN} # the password of /admin',
  ];
}
