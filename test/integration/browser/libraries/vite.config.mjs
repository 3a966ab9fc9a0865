import { fileURLToPath } from 'node:url';
import playground from '../../../../examples/playground/vite.config.mjs';

export default {
  ...playground,
  build: { rollupOptions: { input: fileURLToPath(new URL('index.html', import.meta.url)) } },
};
