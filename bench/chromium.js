// Chromium for the benchmarks. It must be on PATH, or in CHROMIUM_PATH.

import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'

export function launchChromium() {
  const { CHROMIUM_PATH, PATH = '' } = process.env
  const executablePath =
    CHROMIUM_PATH ??
    PATH.split(delimiter)
      .map((folder) => join(folder, 'chromium'))
      .find(existsSync)
  if (!executablePath) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM_PATH')
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-gpu']
  return chromium.launch({ executablePath, args })
}

/**
 * Runs a script in a page that shares no process and no compiled code with another.
 * @param {import('@playwright/test').Browser} browser
 * @param {string} script
 * @param {string} [url] For a script that needs an origin, as storage does.
 */
export async function openPage(browser, script, url) {
  const page = await browser.newPage()
  if (url) await page.goto(url)
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  await page.setContent('<!doctype html><main></main>')
  await page.addScriptTag({ content: script })

  /** A metric of the DevTools protocol. Times are seconds of the main thread's CPU time. */
  async function read(metric) {
    const { metrics } = await session.send('Performance.getMetrics')
    return metrics.find(({ name }) => name === metric).value
  }
  return { page, session, read }
}
