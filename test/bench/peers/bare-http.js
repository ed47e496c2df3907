// Replays one recorded page: the least that node:http can do to send those bytes and headers.
import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

const { whole, unchanged, base64 } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const body = Buffer.from(base64, 'base64');

const server = createServer({ keepAliveTimeout: 65_000 }, (req, res) => {
  if (req.headers['if-none-match']) res.writeHead(304, unchanged).end();
  else res.writeHead(200, whole).end(body);
}).listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
