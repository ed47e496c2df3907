/** Why one file was not mirrored, in words for an editor. It never holds a header or a token. */
export class MediaFailure extends Error {
  override readonly name = 'MediaFailure';
  /** Trying again cannot help. */
  readonly final: boolean;

  constructor(reason: string, { final = false } = {}) {
    super(reason);
    this.final = final;
  }
}
