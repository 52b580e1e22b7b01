import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { contenders } from '../contenders/index.js'
import { number, print, table } from '../report/markdown.js'

const baseline = `export { configureStore, createSlice } from '@reduxjs/toolkit'`

/** What each peer needs for the job on one key. */
const imports = {
  thunk: `export { createAsyncThunk } from '@reduxjs/toolkit'`,
  listener: `export { createListenerMiddleware } from '@reduxjs/toolkit'`,
  saga: `
    export { default } from 'redux-saga'
    export { call, cancelled, delay, put, race, takeLatest } from 'redux-saga/effects'`,
  observable: `
    export { createEpicMiddleware, ofType } from 'redux-observable'
    export { catchError, map, Observable, of, startWith, switchMap, timeout } from 'rxjs'`,
  query: `export { createApi } from '@reduxjs/toolkit/query'`,
}

/** @param {string} contents */
async function gzippedSize(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
  })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length
}

export default async function sizes() {
  const base = await gzippedSize(baseline)
  const rows = []
  for (const [name, code] of Object.entries(imports)) {
    rows.push([contenders[name].label, number((await gzippedSize(`${baseline}\n${code}`)) - base)])
  }
  print(
    "## The peers' sizes",
    `Bytes added to an app that uses \`configureStore\` and \`createSlice\` (${number(base)} B): ` +
      'esbuild, minified, production, gzip level 9. Only the imports count, not the code that an app writes with them. ' +
      'RTK Query is without `fetchBaseQuery` and React. `npm run size` measures this package.',
    table(['peer', 'gzipped bytes added'], rows),
  )
}
