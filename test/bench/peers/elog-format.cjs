/* global exports */
// Elog's hook for a document's text, in place of its default, which only turns <br /> into breaks.
// Front matter that Elog could not parse stays at the top, and Hexo would drop the post for it.
exports.format = ({ body }) => body.replaceAll('<br />', '\n').replace(/^(?=---|;;;)/, '\n');
