import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

/** Serves `{ manifest, tarball }` packages on loopback, as far as an install needs a registry to. */
export async function startRegistry(packages) {
  const routes = new Map();
  const server = createServer((request, response) => {
    const body = routes.get(decodeURIComponent(request.url));
    response.writeHead(body ? 200 : 404).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}`;

  for (const { manifest, tarball } of packages) {
    const { name, version } = manifest;
    const path = `/${name}/-/${version}.tgz`;
    const bytes = readFileSync(tarball);
    const shasum = createHash('sha1').update(bytes).digest('hex');
    const versions = { [version]: { ...manifest, dist: { tarball: url + path, shasum } } };
    // Package managers hold back a version that is new, or of unknown age.
    const time = { [version]: new Date(0) };
    routes.set(path, bytes);
    routes.set(`/${name}`, JSON.stringify({ name, 'dist-tags': { latest: version }, versions, time }));
  }
  return { url, close: () => server.close() };
}
