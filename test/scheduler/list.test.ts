import { expect, test } from '@jest/globals'
import fc from 'fast-check'
import { append, createList, remove, toArray, type Linked } from '../../src/scheduler/list'

interface Item extends Linked<Item> {
  id: number
}

test('lists behave like arrays under any moves and removals', () => {
  const move = fc.record({ id: fc.nat(5), to: fc.constantFrom(0, 1, undefined) })
  fc.assert(
    fc.property(fc.array(move, { size: 'medium' }), (moves) => {
      const items: Item[] = Array.from({ length: 6 }, (_, id) => ({ id }))
      const lists = [createList<Item>(), createList<Item>()]
      let arrays: number[][] = [[], []]
      for (const { id, to } of moves) {
        arrays = arrays.map((ids) => ids.filter((other) => other !== id))
        if (to === undefined) remove(items[id]!)
        else {
          append(lists[to]!, items[id]!)
          arrays[to]!.push(id)
        }
        expect(lists.map((list) => toArray(list).map((item) => item.id))).toEqual(arrays)
        expect(lists.map((list) => list.size)).toEqual(arrays.map((ids) => ids.length))
      }
    }),
    { seed: 1, numRuns: 50 },
  )
})
