// nunjucks, without what loading it does to the rest of the process.
import nunjucks from 'nunjucks';

// Its SafeString inherits from String.prototype, and V8 answers that by turning String.prototype
// into a dictionary: every string method then costs a look-up, in Node's HTTP too, which took a
// tenth off the rate of cached pages. Reading a property through a SafeString, often enough to be noticed, turns it back.
const readThrough = (text: unknown) => (text as string).charCodeAt.length;
for (let reads = 0; reads < 50; reads++) readThrough(new nunjucks.runtime.SafeString(''));

export { nunjucks };
