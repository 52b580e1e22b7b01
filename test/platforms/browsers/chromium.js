import { chromium } from '@playwright/test'
import { makeProject } from '../../package/project.js'
import { provide, serveDeadEnd } from '../machine.js'

/** Drives Chromium with a profile on disk, so that its HTTP cache is the one that users have. */
export async function launchChromium() {
  const deadEnd = await serveDeadEnd()
  const context = await chromium.launchPersistentContext(makeProject(), {
    executablePath: process.env.CHROMIUM_PATH ?? provide('chromium'),
    // Playwright turns off the background traffic, and loopback addresses bypass a proxy.
    args: [`--proxy-server=${deadEnd.origin}`, '--disable-gpu', '--disable-quic'],
  })

  return {
    version: `Chromium ${context.browser().version()}`,
    isChromium: true,
    quit: () => context.close(),
    // A page offers no `route`, because intercepting requests turns the HTTP cache off.
    async openPage() {
      const page = await context.newPage()
      return {
        goTo: (url) => page.goto(url),
        evaluate: (expression) => page.evaluate(expression),
        close: () => page.close(),
      }
    },
  }
}
