import type { Report } from './report.js';
import type { Env } from './text-file.js';
import type { KeyPath } from './yaml-file.js';

const VARIABLE = /\$(\$?)\{([A-Za-z_]\w*)\}/g;

/**
 * Fills in `${NAME}`; `$${NAME}` stands for those very characters. An empty value, or one whose
 * variable is unset, becomes undefined but keeps its key: such a book has a `token` key.
 */
export function fillVariables(input: unknown, env: Env, report: Report): unknown {
  function fill(value: unknown, path: KeyPath): unknown {
    if (typeof value === 'string') return fillText(value, path);
    if (value === null || typeof value !== 'object') return value ?? undefined;
    // Only a YAML alias that contains itself gets this deep; the schema then refuses it.
    if (path.length > 8) return {};
    if (Array.isArray(value)) {
      return value.map((item, i) => fill(item, [...path, i])).filter((item) => item !== undefined);
    }
    const entries = Object.entries(value).map(([key, item]) => [key, fill(item, [...path, key])]);
    return Object.fromEntries(entries);
  }

  function fillText(text: string, path: KeyPath): string | undefined {
    const unset: string[] = [];
    const filled = text.replace(VARIABLE, (whole, escaped: string, name: string) => {
      if (escaped) return whole.slice(1);
      // A script in a snippet has `${name}` of its own.
      if (path.includes('snippets') && name !== name.toUpperCase()) return whole;
      const value = Object.hasOwn(env, name) ? env[name]?.trim() : undefined;
      if (!value) unset.push(name);
      return value ?? '';
    });
    if (unset.length === 0) return filled.trim() || undefined;
    report.warn(path, `is left unset, because ${unset.join(' and ')} is not in the environment.`);
    return undefined;
  }

  return fill(input, []);
}
