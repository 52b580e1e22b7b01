import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'

/** The script of a test's own page, with the library's source in it. */
export function bundle(entry: URL): string {
  return buildSync({
    entryPoints: [fileURLToPath(entry)],
    tsconfig: fileURLToPath(new URL('../../tsconfig.json', import.meta.url)),
    bundle: true,
    write: false,
  }).outputFiles[0].text
}
