import { textPair, toHex } from '../lake/elements/colour.js';

/** The owner's `#rrggbb`, moved as authors' colours are until it reads on light and on dark paper. */
export function accentPair(hex: string): { light: string; dark: string } {
  const byte = (at: number) => parseInt(hex.slice(at, at + 2), 16);
  const { light, dark } = textPair([byte(1), byte(3), byte(5)], undefined);
  return { light: toHex(light), dark: toHex(dark) };
}
