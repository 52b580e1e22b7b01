import { expect, test } from '@jest/globals'
import { build } from 'esbuild'

/** The files of warnings that add any bytes to a bundle of all entries. */
async function warningsIn(mode: string) {
  const entries = ['index', 'react', 'autosave'].map((entry) => `export * from './src/${entry}'`)
  const { metafile } = await build({
    stdin: { contents: entries.join('\n'), resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    packages: 'external',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    metafile: true,
    write: false,
  })
  return Object.entries(Object.values(metafile.outputs)[0]!.inputs)
    .filter(([file, { bytesInOutput }]) => /\/(warnings|devChecks)/.test(file) && bytesInOutput > 0)
    .map(([file]) => file)
}

test('the warnings add nothing to a production bundle', async () => {
  expect(await warningsIn('development')).toContain('src/core/middleware/warnings/mistakes.ts')
  expect(await warningsIn('production')).toEqual([])
}, 30_000)
