// Prints the benchmarks as Markdown: `node bench/run.js [section…]`. It needs the built package,
// and for `rows` and `tables` Chromium.
// A missed target is reported. Only work that was not done makes it fail.

import { createRequire } from 'node:module'
import { describeHardware } from './report/hardware.js'
import { print } from './report/markdown.js'
import { summaries } from './report/summary.js'

const sections = [
  'typing',
  'single',
  'burst',
  'memory',
  'renders',
  'rows',
  'tables',
  'operations',
  'line',
  'scaling',
  'forgetting',
  'sizes',
]
/** The benchmarks, their peers and the build must all load the same copy of each of these. */
const shared = ['@reduxjs/toolkit', 'redux', 'react', 'react-dom', 'react-redux']
const libraries = [
  ...shared,
  '@tanstack/react-query',
  'swr',
  'redux-saga',
  'redux-observable',
  'rxjs',
  'jsdom',
]

const chosen = process.argv.length > 2 ? process.argv.slice(2) : sections
const unknown = chosen.find((name) => !sections.includes(name))
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". Choose from: ${sections.join(', ')}`)
  process.exit(2)
}

const require = createRequire(import.meta.url)
const requireFromPackage = createRequire(new URL('../dist/index.js', import.meta.url))
for (const name of shared) {
  if (require.resolve(name) !== requireFromPackage.resolve(name)) {
    throw new Error(`bench has its own copy of ${name}. Run npm --prefix bench ci`)
  }
}

process.env.NODE_ENV = 'production'

print(
  '# Benchmarks',
  describeHardware(),
  `${libraries.map((name) => `${name} ${require(`${name}/package.json`).version}`).join(', ')}.`,
  'Production mode. Every sample in Node is a new, warmed-up process, and the contenders take turns. ' +
    'A cell is the median of the rounds, then the lowest and the highest. ' +
    'The floor is a bare AbortController, a timer and two dispatches.',
)
for (const name of chosen) {
  const { default: section } = await import(`./sections/${name}.js`)
  await section()
}

print('## Summary', 'The tables of docs/figures.md and bench/README.md.')
for (const summary of Object.values(summaries)) summary.print()
