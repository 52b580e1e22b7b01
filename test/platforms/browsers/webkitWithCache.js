// Under WebDriver, MiniBrowser browses in private and has no HTTP cache. Here it runs as for a user.

import assert from 'node:assert/strict'
import { makeProject } from '../../package/project.js'
import { eventually } from '../check.js'
import { provide, start } from '../machine.js'
import { startAgent } from './agent.js'
import { findMiniBrowser } from './webkit.js'

/** Each page is a browser of its own, with its own profile and screen. */
export const webKitWithCache = {
  async openPage() {
    // This package brings MiniBrowser.
    provide('WebKitWebDriver', 'webkit2gtk-driver')
    const agent = await startAgent()
    const screen = start(provide('Xvfb', 'xvfb'), ['-displayfd', '1', '-nolisten', 'tcp'])
    const [display] = await eventually(
      () => /^\d+$/m.exec(screen.getOutput()) ?? assert.fail(`No Xvfb. ${screen.getOutput()}`),
    )
    const home = makeProject()
    const env = { PATH: process.env.PATH, HOME: home, DISPLAY: `:${display}`, NO_AT_BRIDGE: '1' }
    let browser

    return {
      script: agent.script,
      evaluate: agent.evaluate,
      async goTo(url) {
        const arrived = agent.nextPage()
        const leave = `void setTimeout(() => location.assign(${JSON.stringify(url)}), 100)`
        if (browser) await agent.evaluate(leave)
        else browser = start(findMiniBrowser(), [url], { env })
        await arrived
      },
      async close() {
        await browser?.stop()
        await screen.stop()
        agent.stop()
      },
    }
  },
}
