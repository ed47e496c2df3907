import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** Sends exactly these headers, and gives the bytes as they came: no decoding, no added header. */
export function rawRequest(origin, path, headers = {}, method = 'GET') {
  const { hostname, port } = new URL(origin);
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, method, headers, agent: false }, (response) => {
      const { statusCode: status, headers } = response;
      buffer(response).then((body) => resolve({ status, headers, body }), reject);
    })
      .on('error', reject)
      .end();
  });
}
