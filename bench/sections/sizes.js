import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { number, print } from '../report/markdown.js'
import { summaries } from '../report/summary.js'

const baseline = `export { configureStore, createSlice } from '@reduxjs/toolkit'`

const { exports } = createRequire(import.meta.url)('../../package.json')
const entries = Object.values(exports).flatMap((entry) => entry.import?.default ?? [])

const ours = (names, entry = 'index') => `export { ${names} } from '../dist/${entry}.js'\n`
const core = ours('createRequest, createRequestMiddleware')
const withSlice = core + ours('requestsSlice')

/** For a peer, that is what it needs for the job on one key. */
const imports = {
  '`createRequest`, middleware': core,
  'plus slice, `useRequest`': withSlice + ours('useRequest', 'react'),
  'plus slice, `useRequest`, write, `useWrite`':
    withSlice + ours('createWrite') + ours('useRequest, useWrite', 'react'),
  'plus slice, draft, `useDraft`':
    withSlice + ours('createDraft', 'autosave') + ours('useDraft', 'react'),
  'plus slice, autosave': withSlice + ours('createAutosave, watchAutosaves', 'autosave'),
  '`fetchJson`': ours('fetchJson'),
  'all entries': entries.map((path) => `export * from '.${path}'`).join('\n'),
  '`createAsyncThunk`': `export { createAsyncThunk } from '@reduxjs/toolkit'`,
  'RTK listener': `export { createListenerMiddleware } from '@reduxjs/toolkit'`,
  'redux-saga': `
    export { default } from 'redux-saga'
    export { call, cancelled, delay, put, race, takeLatest } from 'redux-saga/effects'`,
  'redux-observable': `
    export { createEpicMiddleware, ofType } from 'redux-observable'
    export { catchError, map, Observable, of, startWith, switchMap, timeout } from 'rxjs'`,
  'RTK Query, hooks': `export { createApi } from '@reduxjs/toolkit/query/react'`,
  'TanStack Query, `useQuery`': `export { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query'`,
  'SWR, `useSWR`': `export { default } from 'swr'`,
}

/** @param {string} contents */
async function gzippedSize(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['react', 'react-dom', 'react-redux'],
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
  })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length
}

export default async function sizes() {
  const base = await gzippedSize(baseline)
  for (const [name, code] of Object.entries(imports)) {
    const added = (await gzippedSize(`${baseline}\n${code}`)) - base
    summaries.sizes.add([name], { bytes: number(added) })
  }
  print(
    '## Size',
    `Bytes added to an app that uses \`configureStore\` and \`createSlice\` (${number(base)} B): ` +
      'esbuild, minified, production, gzip level 9. Only the imports count, not the code that an app writes with them. ' +
      'React and react-redux are not counted, and RTK Query is without `fetchBaseQuery`. The table is in the summary.',
  )
}
