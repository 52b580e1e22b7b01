import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { buildSync } from 'esbuild'
import { install, makeProject, pinned, requireFrom } from '../../package/project.js'
import { check } from '../check.js'

/** What each scenario of app/scenarios.js must return. */
const expected = {
  'the engine is Hermes, without what React Native lacks': { isHermes: true, present: [] },
  'one request runs, and the newest waits for it': {
    started: ['l', 'lis'],
    endings: ['search/fulfilled', 'search/aborted', 'search/fulfilled'],
  },
  'a timeout aborts the signal, and a retry follows': {
    aborted: [true, true],
    thrown: { name: 'TimeoutError', isError: true },
  },
  'maxRunning holds the requests beyond it': ['running', 'running', 'maxRunning'],
  'the slice follows a request, and restores its own JSON': [
    'idle undefined',
    'pending undefined',
    'fulfilled lis',
    'pending lis',
    'aborted lis',
  ],
  'a split table keeps every key through JSON and a clear': {
    version: 2,
    found: { live: 1000, restored: 1000, cleared: 0 },
    wasBusy: true,
    isBusy: false,
  },
  'fetchJson decodes UTF-8, and throws an HttpError': {
    url: '/search?q=Zo%C3%AB',
    data: ['Zoë ✈️ 🛫'],
    error: { status: 404, isHttpError: true },
  },
  'an autosave merges changes, and keeps them through a failure': {
    sent: [
      { name: 'Ada', bio: 'Pilot' },
      { name: 'Ada', bio: 'Pilot', city: 'Oslo' },
    ],
    unsaved: [{ name: 'Ada', bio: 'Pilot' }, null],
  },
  'an autosave restores what an app that was killed had stored': {
    sent: [{ name: 'Ada' }],
    itemsLeft: 0,
  },
  'a hedged request gets past a slow call, whose delay rejects': {
    result: 100,
    lost: ['AbortError'],
  },
  'a write shows at once, and one that fails comes off and is listed': {
    atOnce: ['milk', 'gin', 'tea'],
    atRest: ['milk', 'tea'],
    failed: ['gin'],
  },
  'stored writes outlive an app that was killed in mid-request': {
    rows: [
      { id: 'local', text: 'Zoë' },
      { id: 'local', text: 'Zoë' },
      { id: 7, text: 'Zoë ✈️' },
    ],
    hasSameKey: true,
    status: 'saved',
    itemsLeft: 0,
  },
  'a draft compares the edits that an app that was killed had stored': {
    record: { title: 'Theirs', body: 'Zoë ✈️' },
    conflicts: [{ field: 'title', mine: 'Mine', theirs: 'Theirs' }],
  },
}

const binaries = { linux: 'linux64-bin/hermes', darwin: 'osx-bin/hermes' }

/** Compiles the scenarios with React Native's Babel preset, and runs them on Hermes. */
export async function tryHermes(tarball) {
  const app = makeProject('test/platforms/hermes/app')
  install(
    app,
    tarball,
    ...pinned('@reduxjs/toolkit', 'abort-controller'),
    '@babel/core@7.29.21',
    '@react-native/babel-preset@0.76.9',
    'hermes-engine-cli@0.12.0',
    'whatwg-fetch@3.6.20',
  )
  const hermes = path.join(app, 'node_modules/hermes-engine-cli', binaries[process.platform])

  for (const mode of ['development', 'production']) {
    fs.writeFileSync(path.join(app, 'bundle.js'), compile(app, mode))
    const options = { cwd: app, encoding: 'utf8', timeout: 120_000 }
    const reports = JSON.parse(execFileSync(hermes, ['-w', 'bundle.js'], options))
    assert.deepEqual(Object.keys(reports), Object.keys(expected))

    for (const [name, result] of Object.entries(expected)) {
      await check(`${mode}: ${name}`, () =>
        assert.deepEqual(reports[name], { result, complaints: [] }),
      )
    }
  }
}

function compile(app, mode) {
  const [{ text }] = buildSync({
    absWorkingDir: app,
    entryPoints: ['main.js'],
    bundle: true,
    // As in Metro, all of the package reaches the engine, whether or not it is used.
    treeShaking: false,
    define: { 'process.env.NODE_ENV': JSON.stringify(mode), global: 'globalThis' },
    write: false,
  }).outputFiles

  return requireFrom(app)('@babel/core').transformSync(text, {
    cwd: app,
    filename: 'bundle.js',
    compact: false,
    presets: [['module:@react-native/babel-preset', { enableBabelRuntime: false, dev: false }]],
  }).code
}
