import { inLanguage, type Language, type Wording } from './messages/phrase.js';

type Level = 'info' | 'warn' | 'error';
export type Fields = Record<string, unknown>;

/** The part of pino that we use. It gets finished text. */
export type PlainLog = Record<Level, (fields: Fields, message: string) => void>;

/**
 * Log an error's wording, never the object: axios errors hold the token. The field `cause` may be a
 * phrase too.
 */
export type Log = Record<Level, (fields: Fields & { cause?: Wording }, message: Wording) => void>;

const atEachLevel = (make: (level: Level) => Log[Level]): Log => ({
  info: make('info'),
  warn: make('warn'),
  error: make('error'),
});

export const speaking = (language: Language, log: PlainLog): Log =>
  atEachLevel((level) => (fields, message) => {
    const cause = fields.cause !== undefined && { cause: inLanguage(fields.cause, language) };
    log[level]({ ...fields, ...cause }, inLanguage(message, language));
  });

export const withFields = (log: Log, added: Fields): Log =>
  atEachLevel((level) => (fields, message) => log[level]({ ...added, ...fields }, message));
