/** What is known of a Yuque document, from the old tool's cache or from Yuque. */
export interface KnownDoc {
  slug: string;
  /** Its slug when the old tool last ran. */
  cachedSlug?: string;
  id?: number;
  /** Yuque's own, not a typed one. */
  title?: string;
  createdAt?: string;
  isPublic?: boolean;
  tocPath?: string[];
  /** Where the old tool wrote it, below its output folder and without `.md`. */
  file?: string;
}

/** A yuque-hexo or Elog project, in the terms that they share. */
export interface Project {
  tool: 'yuque-hexo' | 'Elog';
  bookUrl: string;
  /** For this run only: it is never written or printed. */
  token?: string;
  /** Elog can also log in with a password. */
  usesToken: boolean;
  /** Absolute. */
  outputDir: string;
  /** The permalink token that gives a post's file name, if there is one. */
  fileToken?: string;
  /** Whether files go into folders named after the table of contents. */
  tocFolders: boolean;
  /** The zone that dates were written in. Unset, each was written with its offset. */
  dateZone?: string;
  /** False when the owner's own code wrote the front matter, or nothing did. */
  standardFrontMatter: boolean;
  onlyPublic: boolean;
  docs: KnownDoc[];
  /** Whether `docs` is Yuque's own list, so that a document that it lacks is gone. */
  isListed?: boolean;
  notCarried: string[];
}
