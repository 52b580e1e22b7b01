import { document } from './page.js'
import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { createElement, useEffect } from 'react'
import { createRoot } from 'react-dom/client'
import { selectRequest } from '../../dist/index.js'
import { liveHeap } from '../resources.js'
import { range } from './range.js'

const TEXT_LENGTH = 1000

/**
 * One hook visits key after key and shows each result. Gives what is held after `first` keys, and
 * after `last`.
 * @param {typeof import('../contenders/hooks/ours.js').plain} contender
 */
export default async function visits(contender, { first, last, forgetAfter }) {
  const nameOf = (id) => Buffer.alloc(TEXT_LENGTH, `Item ${id} `).toString()
  const { store, provide, useItem } = contender(async (id) => ({ id, name: nameOf(id) }), {
    getOptions: () => ({ forgetAfter }),
  })

  function Page({ id, onShown }) {
    const { data } = useItem(id)
    useEffect(() => {
      if (data?.id === id) onShown()
    })
    return data?.name
  }

  const main = document.createElement('main')
  const root = createRoot(main)
  let visited = 0

  async function visitUpTo(count) {
    for (; visited < count; visited++) {
      await new Promise((onShown) =>
        root.render(provide(createElement(Page, { id: visited, onShown }))),
      )
      assert.equal(main.textContent, nameOf(visited))
    }
    await sleep(2 * (forgetAfter ?? 0))
    const state = store.getState()
    const isKept = (id) => selectRequest(state, `item:${id}`).status !== 'idle'
    return {
      heap: await liveHeap(),
      entries: range(count).filter(isKept).length,
      json: JSON.stringify(state).length,
    }
  }

  const [early, late] = [await visitUpTo(first), await visitUpTo(last)]
  assert.equal(late.entries, forgetAfter === undefined ? last : 1)
  return {
    entries: late.entries,
    json: late.json,
    heapPerKey: (late.heap - early.heap) / (last - first),
  }
}
