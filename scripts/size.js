// Measures the gzipped bytes that the built package adds to an app, and fails past a budget.

import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

const app = "export { configureStore, createSlice } from '@reduxjs/toolkit'"
const core = "export { createRequest, createRequestMiddleware } from 'redux-keep-latest'"

const cases = [
  { name: 'createRequest and the middleware', code: core, budget: 6700, lacks: 'maxBytes' },
  {
    name: 'both entries whole',
    code: "export * from 'redux-keep-latest'; export * from 'redux-keep-latest/react'",
    budget: 11200,
  },
  {
    name: 'fetchJson alone',
    code: "export { fetchJson } from 'redux-keep-latest'",
    budget: 2000,
    lacks: 'keepLatest',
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

const baseline = await bundle('')
for (const { name, code, budget, lacks } of cases) {
  const { text, size } = await bundle(code)
  const added = size - baseline.size
  const faults = [
    added > budget && 'OVER BUDGET',
    lacks && text.includes(lacks) && `HAS UNUSED CODE (${lacks})`,
  ].filter(Boolean)
  console.log(`${name}: ${added} B of ${budget} B`, ...faults)
  if (faults.length > 0) process.exitCode = 1
}
