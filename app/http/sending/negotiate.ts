import Negotiator from 'negotiator';
import { ENCODINGS, type Encoding } from '../../render/encodings.js';

const REMEMBERED = 100;

/** Negotiator 1 breaks ties by our order, which its published types do not know yet. */
type WithPreference = Negotiator & {
  encoding(
    available: typeof ENCODINGS,
    options: { preferred: typeof ENCODINGS },
  ): Encoding | undefined;
};

/** Undefined when the client accepts none of ours. */
export type ChooseEncoding = (acceptEncoding: string | undefined) => Encoding | undefined;

/** Browsers send a handful of distinct headers, so the answers are remembered. */
export function encodingChooser(): ChooseEncoding {
  const known = new Map<string, Encoding>();
  return (header) => {
    if (header === undefined) return 'identity';
    const remembered = known.get(header);
    if (remembered) return remembered;
    const negotiator = new Negotiator({ headers: { 'accept-encoding': header } }) as WithPreference;
    const encoding = negotiator.encoding(ENCODINGS, { preferred: ENCODINGS });
    if (!encoding) return undefined;
    if (known.size >= REMEMBERED) known.clear();
    known.set(header, encoding);
    return encoding;
  };
}
