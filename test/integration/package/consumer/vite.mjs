// Runs app.mjs through Vite, in the way named on the command line.
import { runInNewContext } from 'node:vm';
import { build, createServer } from 'vite';

const mode = process.argv[2];

if (mode === 'browser') {
  const { output } = await build({ logLevel: 'error', build: { write: false, rollupOptions: { input: 'app.mjs' } } });
  runInNewContext(output[0].code, { console });
} else {
  const server = await createServer({
    logLevel: 'error',
    server: { middlewareMode: true, ws: false, watch: null },
    ssr: mode === 'ssr-inlined' ? { noExternal: true } : {},
  });
  await server.ssrLoadModule('/app.mjs');
  await server.close();
}
