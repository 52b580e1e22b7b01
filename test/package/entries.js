import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { install, makeProject, pinned, requireFrom } from './project.js'

const withoutReact = ['root', 'autosave', 'query']
const withReact = ['react', 'devtools']

/** Installs the package from a tarball or a URL, and uses each entry by import and by require. */
export function tryEntries(source) {
  const app = makeProject('test/package/app')
  install(app, source, ...pinned('@reduxjs/toolkit'))
  assert.ok(!fs.existsSync(path.join(app, 'node_modules/react')), 'React must not be installed')
  runJobs(app, withoutReact)

  const { exports } = requireFrom(app)('redux-keep-latest/package.json')
  assert.deepEqual(
    Object.keys(exports).sort(),
    [
      '.',
      './autosave',
      './query',
      './package.json',
      ...withReact.map((entry) => `./${entry}`),
    ].sort(),
    'Each entry needs a job in test/package/app',
  )
  for (const entry of withReact) {
    for (const { default: file } of Object.values(exports[`./${entry}`])) {
      const code = fs.readFileSync(path.join(app, 'node_modules/redux-keep-latest', file), 'utf8')
      assert.match(code, /^['"]use client['"]/, `${file} must begin with 'use client'`)
    }
  }

  install(app, ...pinned('react', 'react-dom', 'react-redux'), 'jsdom@26.1.0')
  runJobs(app, withReact)
}

export function runJobs(app, jobs) {
  for (const job of jobs) {
    for (const script of ['byImport.mjs', 'byRequire.cjs']) {
      const options = { cwd: app, stdio: ['ignore', 'pipe', 'inherit'], timeout: 120_000 }
      // A job whose promise never settles would end without a word, and with no failure.
      assert.equal(execFileSync(process.execPath, [script, job], options).toString(), 'done\n')
      console.log(`${job}: ${script} passed`)
    }
  }
}
