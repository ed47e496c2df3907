import { expect, onTestFinished } from 'vitest';
import { tempDir } from '../support/basics.js';
import { createProject } from '../support/project.js';
import { startYuque } from '../support/yuque/index.js';

const DOCS = [
  { slug: 'hello', title: '你好', lake: '<p>The first words.</p>' },
  { slug: 'second', title: 'Second' },
  { slug: 'hidden', title: 'Hidden', public: 0 },
];

/** A folder with settings for a stand-in's book, for the current test. */
export async function startProject({ docs = DOCS, book: fields, quota, ...options } = {}) {
  const yuque = await startYuque({ quota });
  const book = yuque.addBook(fields);
  const project = createProject(tempDir(), { yuque, book, ...options });
  onTestFinished(() => Promise.all([yuque.close(), project.close()]));
  return { ...project, docs: docs.map((doc) => book.add(doc)) };
}

/** What a failed command should give: one line that is no stack trace, and no result. */
export const refusal = (code, pattern) => ({
  code,
  signal: null,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^[^\\n]*${pattern}[^\\n]*\\n$`)),
});
