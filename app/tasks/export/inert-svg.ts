import { escapeUTF8 } from 'entities';
import { Parser } from 'htmlparser2';

type Attributes = Record<string, string | undefined>;

function rootAttributes(svg: Buffer): Attributes {
  let root: Attributes = {};
  const parser: Parser = new Parser(
    {
      onopentag(_name, attributes) {
        root = attributes;
        parser.pause();
      },
    },
    { xmlMode: true },
  );
  parser.end(svg.toString());
  return root;
}

/** What gives the wrapper the size and shape of the drawing. */
function sizeOf({ width, height, viewBox = '' }: Attributes): Attributes {
  const isFixed = [width, height].every((side) => side && !side.includes('%'));
  const [, , ...sides] = viewBox.trim().split(/[\s,]+/);
  const needsShape = !isFixed && sides.length === 2;
  return { width, height, viewBox: needsShape ? `0 0 ${sides.join(' ')}` : undefined };
}

/**
 * A static host sends no Content-Security-Policy, so an SVG that is opened by itself could run
 * script on the owner's origin. This makes the drawing an image within an SVG of our own. Browsers
 * run no script and load nothing for an image, so there is no list of dangers to keep complete,
 * and a diagram loses none of its styles or HTML labels.
 */
export function inertSvg(svg: Buffer): Buffer {
  const size = Object.entries(sizeOf(rootAttributes(svg)))
    .flatMap(([name, value]) => (value ? ` ${name}="${escapeUTF8(value)}"` : []))
    .join('');
  const source = `data:image/svg+xml;base64,${svg.toString('base64')}`;
  return Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg"${size}><image width="100%" height="100%" href="${source}"/></svg>`,
  );
}
