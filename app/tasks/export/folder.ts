// The folder of an export. A list in it says which files are ours, and no other is ever removed.
import { mkdir, readdir, readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { codeOf, PressError } from '../../errors.js';
import { parseIfSound } from '../../store/json.js';

const MANIFEST = '.yuque-press-export.json';
const manifestSchema = z.object({ files: z.array(z.string()) });
/** What a clone of an empty GitHub Pages repository may hold. */
const TOLERATED = ['.git', 'CNAME', '.nojekyll', '.DS_Store'];

const orNothing = (error: unknown) => {
  if (codeOf(error) !== 'ENOENT') throw error;
  return undefined;
};

export class ExportFolder {
  constructor(private readonly dir: string) {}

  /** The files of the last export. Refuses a folder that holds something else. */
  async previousFiles(): Promise<string[]> {
    const names = (await readdir(this.dir).catch(orNothing)) ?? [];
    if (names.every((name) => TOLERATED.includes(name))) return [];
    const manifest = parseIfSound(
      manifestSchema,
      await readFile(join(this.dir, MANIFEST)).catch(orNothing),
    );
    if (manifest) return manifest.files.filter((file) => this.#holds(file));
    throw new PressError(
      'BAD_CALL',
      `${this.dir} holds files that no export wrote, so nothing was changed. Export to an empty or new folder.`,
    );
  }

  async claim(files: string[]): Promise<void> {
    await mkdir(this.dir, { recursive: true });
    await writeFileAtomic(
      join(this.dir, MANIFEST),
      JSON.stringify({ files: [...new Set(files)].sort() }, null, 1),
    );
  }

  /** False when the file is already so, which keeps its time for rsync and bucket uploads. */
  async write(file: string, bytes: Buffer): Promise<boolean> {
    const path = join(this.dir, file);
    if ((await readFile(path).catch(orNothing))?.equals(bytes)) return false;
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, bytes);
    return true;
  }

  /** With the folders that this leaves empty, as their names may tell of a withdrawn post. */
  async remove(file: string): Promise<void> {
    await rm(join(this.dir, file), { force: true });
    for (let folder = dirname(file); folder !== '.'; folder = dirname(folder)) {
      const isGone = await rmdir(join(this.dir, folder)).then(
        () => true,
        () => false,
      );
      if (!isGone) return;
    }
  }

  #holds(file: string): boolean {
    const [first] = relative(this.dir, join(this.dir, file)).split(sep);
    return first !== '' && first !== '..' && first !== '.git';
  }
}
