import fs from 'node:fs'
import { eventually } from '../check.js'
import { findFreePort, provide, start } from '../machine.js'

/** Drives WebKitGTK's MiniBrowser, which has no telemetry or updates, over WebDriver. */
export async function launchWebKit() {
  provide('xauth')
  const port = await findFreePort()
  const driver = start(provide('xvfb-run', 'xvfb'), [
    '--auto-servernum',
    provide('WebKitWebDriver', 'webkit2gtk-driver'),
    '--host=127.0.0.1',
    `--port=${port}`,
  ])

  async function send(method, path, body) {
    const init = { method, body: JSON.stringify(body) }
    const response = await fetch(`http://127.0.0.1:${port}${path}`, init)
    const { value } = await response.json()
    if (!response.ok) throw new Error(`${method} ${path}: ${value.error}. ${value.message}`)
    return value
  }

  try {
    await eventually(() => send('GET', '/status'))
    const options = { binary: findMiniBrowser(), args: ['--automation'] }
    const { sessionId, capabilities } = await send('POST', '/session', {
      capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': options } },
    })
    const command = (method, path, body) => send(method, `/session/${sessionId}${path}`, body)
    const firstWindow = await command('GET', '/window')

    return {
      version: `WebKitGTK ${capabilities.browserVersion}`,
      quit: () => command('DELETE', '').finally(driver.stop),
      openPage: () => openWindow(command, firstWindow),
    }
  } catch (cause) {
    await driver.stop()
    throw new Error(`WebKit did not start. ${driver.getOutput()}`, { cause })
  }
}

/** A tab would not do: it reports that it is hidden. */
async function openWindow(command, opener) {
  const commandIn = async (handle, ...rest) => {
    await command('POST', '/window', { handle })
    return command(...rest)
  }
  const { handle } = await commandIn(opener, 'POST', '/window/new', { type: 'window' })
  return {
    goTo: (url) => commandIn(handle, 'POST', '/url', { url }),
    evaluate: (expression) =>
      commandIn(handle, 'POST', '/execute/sync', { script: `return ${expression}`, args: [] }),
    close: () => commandIn(handle, 'DELETE', '/window'),
  }
}

export function findMiniBrowser() {
  const found = fs
    .readdirSync('/usr/lib')
    .map((architecture) => `/usr/lib/${architecture}/webkit2gtk-4.1/MiniBrowser`)
    .find((place) => fs.existsSync(place))
  if (!found) throw new Error('There is no /usr/lib/*/webkit2gtk-4.1/MiniBrowser')
  return found
}
