import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const IO = ['node:fs', 'node:fs/*', 'node:http', 'node:https', 'node:net', 'node:child_process'];

/** Data moves one way: each layer names the layers that it may not import. */
const forbidden = {
  sources: ['store', 'site', 'pages', 'http', 'tasks', 'commands'],
  store: ['sources', 'site', 'pages', 'http', 'tasks', 'commands'],
  lake: ['sources', 'store', 'site', 'pages', 'http', 'tasks', 'commands'],
  site: ['sources', 'pages', 'http', 'tasks', 'commands'],
  pages: ['sources', 'http', 'tasks', 'commands'],
  http: ['sources', 'tasks', 'commands'],
  tasks: ['http', 'commands'],
};
const withoutIo = ['lake', 'site'];

const importDirections = Object.entries(forbidden).map(([layer, others]) => ({
  files: [`app/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${others.join('|')})/`,
            message: `${layer}/ may not import that layer: see docs/architecture.md.`,
          },
          ...(withoutIo.includes(layer) ? [{ group: IO, message: `${layer}/ does no I/O.` }] : []),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'coverage', 'data', '.scratch'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['app/**/*.ts', 'config/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['**/*.js'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  importDirections,
);
