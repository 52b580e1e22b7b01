// What a page offers to sampleInBrowser.js. Only `run` is timed.

/* global requestAnimationFrame */
import { createApp } from './app.js'

/**
 * @callback Workload
 * @param {Function} contender
 * @param {number} size
 * @param {ReturnType<typeof createApp>} app
 * @returns {Promise<{ run: () => Promise<unknown>, isDone: () => boolean }>}
 */

export const nextTask = () => new Promise((resolve) => setTimeout(resolve))

/** Lets a frame be drawn. A contender may have left its notifications for one. */
const nextFrame = () => new Promise(requestAnimationFrame).then(nextTask)

/** @param {Workload} workload */
export function offer(workload, contender) {
  let app, work
  globalThis.steps = {
    async prepare({ size, isInApp }) {
      app = createApp(isInApp)
      work = await workload(contender, size, app)
      await nextFrame()
      app.selectorCalls = 0
    },
    async run() {
      await work.run()
      await nextFrame()
    },
    finish() {
      if (!work.isDone()) throw new Error('The contender has not done the work')
      const { selectorCalls } = app
      app.unmount()
      return { selectorCalls }
    },
  }
}
