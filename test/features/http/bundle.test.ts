import path from 'node:path'
import { afterAll, expect, test } from '@jest/globals'
import { build, stop, type BuildOptions } from 'esbuild'

afterAll(stop)

async function bundle(names: string, options: BuildOptions = {}) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { ${names} } from './index'`,
      resolveDir: path.join(__dirname, '../../../src'),
    },
    bundle: true,
    format: 'esm',
    packages: 'external',
    ...options,
    write: false,
  })
  return outputFiles[0]!.text
}

test('fetchJson is only in a bundle that imports it', async () => {
  const http = /maxBytes|HttpError|utf-16/
  expect(await bundle('fetchJson')).toMatch(http)
  expect(await bundle('createRequest, createRequestMiddleware')).not.toMatch(http)
}, 60_000)

test("fetchJson's warnings are only in a development bundle", async () => {
  const inMode = (mode: string) =>
    bundle('fetchJson', { minify: true, define: { 'process.env.NODE_ENV': `"${mode}"` } })
  const warnings = /console\.warn|new Set|redirected|if-match/i
  expect(await inMode('development')).toMatch(warnings)
  expect(await inMode('production')).not.toMatch(warnings)
}, 60_000)
