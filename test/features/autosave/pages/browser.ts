// Pages that share a storage, locks and a server, and each have their own modules, events and timers.

import { join } from 'node:path'
import { bundlePage, createPage } from '../../../support/pages'
import { fakeLocks } from '../browser'
import type { Patch, start } from './app'

const load = bundlePage<{ start: typeof start }>(join(__dirname, 'app.ts'))

const LATENCY = 200

export type Page = ReturnType<ReturnType<typeof createBrowser>['open']>

export function createBrowser(hasLocks: boolean) {
  const items = new Map<string, string>()
  const locks = hasLocks ? fakeLocks() : undefined
  const errors: unknown[] = []
  const server = {
    /** `mute` applies a patch, and its answer is lost. */
    mood: 'well' as 'well' | 'down' | 'mute',
    /** The patches that it has applied. */
    patches: [] as Patch[],
    record: () => Object.assign({}, ...server.patches) as Patch,
  }

  function open() {
    const { exports, later, storage, ...page } = createPage(load, { items, locks })
    const app = exports.start({
      storage: storage as unknown as Storage,
      onError: (error) => errors.push(error),
      send: (patch) => {
        const { mood } = server
        if (mood !== 'down') server.patches.push(patch)
        return new Promise((resolve, reject) => {
          const answer = () =>
            mood === 'well' ? resolve('saved') : reject(new TypeError('Failed'))
          later(answer, LATENCY)
        })
      },
    })

    return { ...app, ...page }
  }

  return { open, server, items, errors }
}
