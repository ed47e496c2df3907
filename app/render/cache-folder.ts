// A folder in `cache/`. Each file is named by its key and holds a few checksummed sections. Files
// can be rebuilt, so nothing is fsynced, damage counts as a miss, and a failed write only costs a
// render. The calls are synchronous: from the OS page cache they take microseconds, while sending
// open, read and close through the thread pool costs several times that.
import fs from 'node:fs';
import { sep } from 'node:path';
import { crc32 } from 'node:zlib';
import { MINUTE } from '../clock.js';
import { codeOf, messageOf } from '../errors.js';
import type { Log } from '../log.js';
import { RENDERING } from '../messages/catalogue/rendering.js';
import { isRecent } from '../store/disk/files.js';

const INDEXES = [0, 1, 2] as const;
/** For each section, its length and its CRC-32. */
const HEADER_BYTES = INDEXES.length * 8;
/** One read of this much usually holds the header and the first two sections. */
const FIRST_READ = 16 * 1024;

export type Sections = [Buffer, Buffer, Buffer];
export type SectionIndex = (typeof INDEXES)[number];

type SectionReader = (index: SectionIndex) => Buffer | undefined;

/** `head` is as much of the file's start as has been read. */
const sectionReader =
  (fd: number, key: string, head: Buffer): SectionReader =>
  (index) => {
    let start = HEADER_BYTES;
    for (let before = 0; before < index; before++) start += head.readUInt32BE(before * 8);
    const length = head.readUInt32BE(index * 8);
    const end = start + length;
    if (end > head.length && end > fs.fstatSync(fd).size) return undefined;

    const section = Buffer.allocUnsafeSlow(length);
    if (end <= head.length) head.copy(section, 0, start, end);
    else fs.readSync(fd, section, 0, length, start);
    return crc32(section, crc32(key)) === head.readUInt32BE(index * 8 + 4) ? section : undefined;
  };

export class CacheFolder {
  readonly #dir: string;
  readonly #log: Log;
  readonly #scratch = Buffer.allocUnsafeSlow(FIRST_READ);
  #failing = false;

  constructor(dir: string, log: Log) {
    this.#dir = dir;
    this.#log = log;
  }

  get isMissing(): boolean {
    return !fs.existsSync(this.#dir);
  }

  /** Undefined when the file is missing, damaged, or another key's. */
  read(key: string, index: SectionIndex): Buffer | undefined {
    return this.#withFile(key, (sectionAt) => sectionAt(index));
  }

  /** Undefined unless every section is intact. */
  readAll(key: string): Sections | undefined {
    // A failed `open` costs several times as much, for the error that it throws.
    if (!this.has(key)) return undefined;
    return this.#withFile(key, (sectionAt) => {
      const [first, second, third] = INDEXES.map(sectionAt);
      return first && second && third && [first, second, third];
    });
  }

  has(key: string): boolean {
    return fs.existsSync(this.pathOf(key));
  }

  write(key: string, sections: Sections): void {
    const header = Buffer.alloc(HEADER_BYTES);
    const seed = crc32(key);
    sections.forEach((section, index) => {
      header.writeUInt32BE(section.length, index * 8);
      header.writeUInt32BE(crc32(section, seed), index * 8 + 4);
    });
    const temporary = this.pathOf(`${key}.${process.pid}.tmp`);
    try {
      this.#create(temporary, Buffer.concat([header, ...sections]));
      fs.renameSync(temporary, this.pathOf(key));
      this.#failing = false;
    } catch (error) {
      this.#remove(temporary);
      if (!this.#failing) this.#log.warn({ cause: messageOf(error) }, RENDERING.cacheUnwritable);
      this.#failing = true;
    }
  }

  keys(): string[] {
    try {
      return fs.readdirSync(this.#dir);
    } catch {
      return [];
    }
  }

  pathOf(key: string): string {
    return this.#dir + sep + key;
  }

  /** Removes the unwanted files, except temporary files that may still be being written. */
  keepOnly(isWanted: (key: string) => boolean): void {
    for (const name of this.keys()) {
      const path = this.pathOf(name);
      const isKept = name.endsWith('.tmp')
        ? isRecent(fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0, MINUTE)
        : isWanted(name);
      if (!isKept) this.#remove(path);
    }
  }

  #withFile<Result>(key: string, use: (sectionAt: SectionReader) => Result): Result | undefined {
    let fd: number | undefined;
    try {
      fd = fs.openSync(this.pathOf(key), 'r');
      const head = this.#scratch.subarray(0, fs.readSync(fd, this.#scratch, 0, FIRST_READ, 0));
      return head.length < HEADER_BYTES ? undefined : use(sectionReader(fd, key, head));
    } catch {
      return undefined;
    } finally {
      if (fd !== undefined) fs.closeSync(fd);
    }
  }

  /** The folder may be deleted at any time, also under a running server. */
  #create(path: string, bytes: Buffer): void {
    try {
      fs.writeFileSync(path, bytes);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
      fs.mkdirSync(this.#dir, { recursive: true });
      fs.writeFileSync(path, bytes);
    }
  }

  #remove(path: string): void {
    try {
      fs.rmSync(path, { force: true, recursive: true });
    } catch {
      // The next sweep tries again.
    }
  }
}
