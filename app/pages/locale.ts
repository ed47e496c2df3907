import { z } from 'zod';
import type { Language } from '../../config/settings.js';
import { messageOf, PressError } from '../errors.js';
import type { Translate } from '../site/page-spec.js';
import { textOf, type ThemeFile, type ThemeFiles } from './theme-files.js';

function readWords(file: ThemeFile | undefined): Record<string, string> {
  if (!file) return {};
  const text = textOf(file);
  try {
    return z.record(z.string(), z.string()).parse(JSON.parse(text));
  } catch (error) {
    const position = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? 0);
    const line = text.slice(0, position).split('\n').length;
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new PressError(
      'BAD_THEME',
      `${file.path}:${line}: ${cause}. Write one JSON object of keys and texts.`,
    );
  }
}

/** The theme's own texts are laid over the built-in ones, key by key. */
export function translator({ builtIn, own }: ThemeFiles, language: Language): Translate {
  const name = `locales/${language}.json`;
  const words = new Map(
    Object.entries({ ...readWords(builtIn.views.get(name)), ...readWords(own.views.get(name)) }),
  );
  return (key, values = {}) => {
    const text = (values.count === 1 && words.get(`${key}.one`)) || words.get(key);
    if (text === undefined) throw new Error(`there is no text "${key}" in views/${name}`);
    return text.replace(/\{(\w+)\}/g, (whole, placeholder: string) =>
      String(values[placeholder] ?? whole),
    );
  };
}
