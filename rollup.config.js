// tsc writes a module for each source file, and Node takes over 100 ms to load that many. This joins them into a few.
import { rmSync } from 'node:fs';

const dir = 'dist/bundle';
rmSync(dir, { recursive: true, force: true });

export default {
  input: {
    index: 'dist/index.js',
    book: 'dist/book/index.js',
    cos: 'dist/cos/index.js',
    files: 'dist/files/index.js',
    fit: 'dist/fit/index.js',
    reference: 'dist/reference/index.js',
    cli: 'dist/cli/main.js',
    worker: 'dist/cli/portfolio/worker.js',
  },
  external: (id, _importer, isResolved) => !isResolved && !/^(\.|dist\/)/.test(id),
  output: {
    dir,
    chunkFileNames: 'part-[name].js',
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    manualChunks: (id) =>
      /dist[\\/](?!cli|book|files|fit|reference)\w+[\\/](?!index\.js)/.test(id) ? 'core' : undefined,
  },
};
