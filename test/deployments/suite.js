// To add a scenario, put it in a list under scenarios/, and its recipe in app/recipes.jsx.

import assert from 'node:assert/strict'
import path from 'node:path'
import { buildSync } from 'esbuild'
import { check } from '../platforms/check.js'
import { startNginx } from './nginx.js'
import { cacheScenarios } from './scenarios/cache.js'
import { limitScenarios } from './scenarios/limits.js'
import { proxyScenarios } from './scenarios/proxy.js'
import { writeScenarios } from './scenarios/writes.js'
import { startServer } from './server.js'
import { openTab } from './tab.js'

/**
 * @typedef {object} Scenario
 * @property {string} name
 * @property {import('./deployments.js').Deployment[]} behind It runs once behind each.
 * @property {'development' | 'production'} [mode] Default: development, where an unexpected warning fails it.
 * @property {boolean} [isOnlyForChromium] It checks what the manual says of Chromium alone.
 * @property {(stage: Stage) => Promise<void>} run
 *
 * @typedef {object} Stage
 * @property {Awaited<ReturnType<typeof startServer>>} server
 * @property {Awaited<ReturnType<typeof startNginx>>} nginx
 * @property {(screen?: string) => ReturnType<typeof openTab>} open Loads a screen of app/recipes.jsx into the one tab.
 */

/** @type {Scenario[]} */
const scenarios = [...cacheScenarios, ...proxyScenarios, ...writeScenarios, ...limitScenarios]

/**
 * Runs each scenario behind each of its deployments. `library` is a `dist` folder, or else the source.
 * Raise `atOnce` only where each page keeps the focus: a page that gets it back loads again, which
 * would hide a stale answer.
 */
export async function tryDeployments(browser, { library, only = '', atOnce = 1 }) {
  const scripts = {
    development: bundle(library, 'development'),
    production: bundle(library, 'production'),
  }
  const runs = scenarios
    .filter(({ isOnlyForChromium }) => browser.isChromium || !isOnlyForChromium)
    .flatMap(({ name, behind, ...scenario }) =>
      behind.map((deployment) => ({
        ...scenario,
        deployment,
        name: `${deployment.name}: ${name}`,
      })),
    )
    .filter(({ name }) => name.includes(only))
  assert.ok(runs.length > 0, `No check has "${only}" in its name`)

  async function runTheRest() {
    while (runs.length > 0) {
      const { name, deployment, mode = 'development', run } = runs.shift()
      await check(name, () => runScenario(browser, scripts[mode], deployment, run))
    }
  }
  await Promise.all(Array.from({ length: atOnce }, runTheRest))
}

function bundle(library, mode) {
  const entry = (name) => path.resolve(library ? `${library}/${name}.js` : `src/${name}.ts`)
  return buildSync({
    entryPoints: [path.join(import.meta.dirname, 'app/main.jsx')],
    alias: {
      'redux-keep-latest': entry('index'),
      'redux-keep-latest/react': entry('react'),
      'redux-keep-latest/autosave': entry('autosave'),
      // A build in another folder must not bring a second React.
      ...Object.fromEntries(['react', 'react-redux', '@reduxjs/toolkit'].map((it) => [it, it])),
    },
    bundle: true,
    jsx: 'automatic',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    write: false,
  }).outputFiles[0].text
}

/** Each run has ports of its own, and so an origin with an empty cache and an empty storage. */
async function runScenario(browser, script, deployment, run) {
  const page = await browser.openPage()
  const server = await startServer(script, deployment, page.script)
  const nginx = await startNginx(deployment, server.port)
  let tab

  async function open(screen = '') {
    const query = new URLSearchParams({ screen })
    if (deployment.hasOwnOrigin) query.set('api', nginx.otherOrigin)
    tab = await openTab(page, `${nginx.origin}/?${query}`)
    return tab
  }

  try {
    await run({ server, nginx, open })
    assert.deepEqual(await tab.takeComplaints(), [])
  } catch (error) {
    const lines = nginx.log().map(({ line, status }) => `${line} ${status}`)
    throw Object.assign(error, { nginxAnswered: lines.slice(0, 30).join(', ') })
  } finally {
    await page.close()
    await nginx.stop()
    await server.stop()
  }
}
