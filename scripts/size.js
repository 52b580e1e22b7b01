// Measures the gzipped bytes that the built package adds to an app, and fails past a budget.
//
// A budget is there to catch an accident, such as a feature that rides along with another. It stands
// about 5% above its figure. When clearer code or a new rule needs more, move it and say why in the
// commit: never bend the code to fit.

import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

const app = "export { configureStore, createSlice } from '@reduxjs/toolkit'"
const core = "export { createRequest, createRequestMiddleware } from 'redux-keep-latest'"

const reads = `${core}
export { requestsSlice } from 'redux-keep-latest'
export { useRequest } from 'redux-keep-latest/react'\n`

const autosave = "export { createAutosave, watchAutosaves } from 'redux-keep-latest/autosave'\n"

const whole = (entry) => `export * from 'redux-keep-latest${entry}'\n`

/** `base` is what the app has already, beside RTK. `lacks` is text of code that must not come along. */
const cases = [
  { name: 'createRequest and the middleware', code: core, budget: 12_500, lacks: 'maxBytes' },
  {
    name: 'those, the slice and useRequest',
    code: reads,
    budget: 21_300,
    lacks: 'optimistic',
  },
  {
    name: 'createWrite and useWrite, beside those',
    base: reads,
    code: `export { createWrite } from 'redux-keep-latest'
export { useWrite } from 'redux-keep-latest/react'`,
    budget: 13_200,
  },
  {
    name: 'the root entry and the hooks',
    code: whole('') + whole('/react'),
    budget: 41_000,
    // From the autosave's check of `merge`.
    lacks: 'for a whole document',
  },
  {
    name: 'hedged, beside createRequest and the middleware',
    base: `${core}\n`,
    code: "export { hedged } from 'redux-keep-latest'",
    budget: 535,
  },
  {
    name: 'fetchJson alone',
    code: "export { fetchJson } from 'redux-keep-latest'",
    budget: 2820,
    lacks: 'keepLatest',
  },
  {
    name: 'the autosave and its watch, beside the root entry',
    base: whole(''),
    code: autosave,
    lacks: 'keepMine',
    budget: 7540,
  },
  {
    name: 'createDraft and useDraft, beside the autosave and useRequest',
    base: reads + autosave,
    code: `export { createDraft } from 'redux-keep-latest/autosave'
export { useDraft } from 'redux-keep-latest/react'`,
    budget: 9620,
  },
  {
    name: 'drafts and watchUnsaved without createWrite, beside useRequest',
    base: reads,
    code: `export { createDraft, watchUnsaved } from 'redux-keep-latest/autosave'
export { useDraft } from 'redux-keep-latest/react'`,
    budget: 15_500,
    // The code of stored writes comes with createWrite, and not with the watch.
    lacks: 'InterruptedError',
  },
  {
    name: 'the query entry, beside the root entry',
    base: whole(''),
    code: whole('/query'),
    budget: 5720,
  },
  {
    name: 'the devtools entry, beside the root entry',
    base: whole(''),
    code: whole('/devtools'),
    budget: 8870,
  },
]

async function bundle(code) {
  const { outputFiles } = await build({
    stdin: { contents: `${app}\n${code}`, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    // Without this, the paths in tsconfig.json would lead to the source and not to the build.
    tsconfigRaw: {},
    external: ['react', 'react-redux'],
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
  })
  const [{ text }] = outputFiles
  return { text, size: gzipSync(text, { level: 9 }).length }
}

for (const { name, base = '', code, budget, lacks } of cases) {
  const { text, size } = await bundle(base + code)
  const added = size - (await bundle(base)).size
  const faults = [
    added > budget && 'OVER BUDGET',
    // The word is in RTK Query's action types, and in the code that reads those.
    !code.includes('/query') && text.includes('executeQuery') && 'HAS RTK QUERY OR THE QUERY ENTRY',
    lacks && text.includes(lacks) && `HAS UNUSED CODE (${lacks})`,
  ].filter(Boolean)
  console.log(`${name}: ${added} B of ${budget} B`, ...faults)
  if (faults.length > 0) process.exitCode = 1
}
