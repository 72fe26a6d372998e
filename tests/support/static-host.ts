import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A plain web host that serves a folder under a path. It compresses, and knows few types: not WebAssembly's. */
export async function staticHost(folder, path = '/year%207/music/') {
  const host = { bytes: 0, missing: [], url: '', close: async () => {} };
  const server = createServer(async ({ url }, response) => {
    const name = url.split('?')[0].slice(path.length) || 'index.html';
    if (url === `${path}index.html`) return response.writeHead(301, { location: path }).end();
    const file = url.startsWith(path) && (await readFile(join(folder, name)).catch(() => undefined));
    if (!file) {
      host.missing.push(url);
      return response.writeHead(404).end();
    }
    const isPacked = extname(name) !== '.flac';
    const body = isPacked ? gzipSync(file) : file;
    host.bytes += body.length;
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    const headers = { 'content-type': type, 'cache-control': 'max-age=600' };
    response.writeHead(200, isPacked ? { ...headers, 'content-encoding': 'gzip' } : headers).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host.url = `http://127.0.0.1:${server.address().port}${path}`;
  host.close = async () => {
    server.close();
    server.closeAllConnections();
  };
  return host;
}
