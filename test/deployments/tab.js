import assert from 'node:assert/strict'
import { eventually } from '../platforms/check.js'

/** Opens the page of app/main.jsx, and gives the ways to use it. */
export async function openTab(page, url) {
  await page.goTo(url)

  const tab = {
    /**
     * Runs a function in the page, and returns its result through JSON. The function gets
     * `window.app` and `args`, and cannot see the variables around it.
     */
    async run(body, ...args) {
      const call = `(async () => (${body})(window.app, ...${JSON.stringify(args)}))()`
      const json = await page.evaluate(`${call}.then((result) => JSON.stringify({ result }))`)
      return JSON.parse(json).result
    },
    /** Waits until a function that runs in the page returns `expected`. */
    until: (body, expected) =>
      eventually(async () => assert.deepEqual(await tab.run(body), expected)),
    /** Waits until this is all the text on the screen. */
    shows: (text) => tab.until(({ screen }) => screen.text(), text),
    show: (name) => tab.run(({ show }, name) => show(name), name),
    click: (text) => tab.run(({ screen }, text) => screen.click(text), text),
    fill: (label, text) => tab.run(({ screen }, ...args) => screen.fill(...args), label, text),
    /** What the page has logged or thrown since the last call. Any that is left fails a scenario. */
    takeComplaints: () => tab.run(({ complaints }) => complaints.splice(0)),
    goTo: (path) => page.goTo(new URL(path, url).href),
    // The driver would lose its answer if the page went at once.
    goBack: () => page.evaluate('void setTimeout(() => history.back(), 100)'),
  }
  return tab
}
