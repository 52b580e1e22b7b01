import { setTimeout as sleep } from 'node:timers/promises'
import { startServer } from './server.js'

/**
 * Types each search into one tab, with real keys and in real time. As in `simulate`, the searches
 * share one handler, so `hedged` learns from search to search.
 * @param {import('@playwright/test').Browser} browser
 * @param {string} script The bundle of page.js.
 * @param {import('./searches.js').Keystroke[][]} searches
 * @param {Parameters<typeof import('./simulate.js').simulate>[1]} variant
 * @returns {Promise<(import('./simulate.js').Experience & { typedAt: number[] })[]>} `typedAt` has
 * the times at which the keys reached the page.
 */
export async function typeInBrowser(browser, script, searches, variant) {
  const server = await startServer(script)
  // It intercepts no request, which would turn the HTTP cache off.
  const page = await browser.newPage()
  await page.goto(`${server.origin}/?${new URLSearchParams({ variant: JSON.stringify(variant) })}`)
  await page.getByRole('textbox').focus()

  const experiences = []
  for (const [number, keystrokes] of searches.entries()) {
    const receivedBefore = server.received()
    await page.evaluate(`beginSearch(${number})`)
    const start = performance.now()
    for (const [index, { at, fates }] of keystrokes.entries()) {
      server.expect(`${number}:${'a'.repeat(index + 1)}`, fates)
      await sleep(start + at - performance.now())
      await page.keyboard.press('a')
    }
    const times = await page.evaluate('endSearch()')
    experiences.push({ sent: server.received() - receivedBefore, ...times })
    await page.getByRole('textbox').clear()
  }
  await page.close()
  server.stop()
  return experiences
}
