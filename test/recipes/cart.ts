// cart.ts
import { createRequest, createWrite, fetchJson } from 'redux-keep-latest'

type Item = { id: string; quantity: number }

export const loadCart = createRequest('loadCart', (_: void, { signal }) =>
  fetchJson<Item[]>('/api/cart', { signal }),
)

export const setQuantity = createWrite(
  'setQuantity',
  ({ id, quantity }: Item, { signal }) =>
    quantity > 0
      ? fetchJson(`/api/cart/${id}`, { method: 'PUT', json: { quantity }, signal })
      : fetchJson(`/api/cart/${id}`, { method: 'DELETE', signal }),
  {
    policy: 'keepLatest',
    keyBy: ({ id }) => id,
    debounce: 500,
    updates: loadCart,
    optimistic: (items, item) =>
      items.map((old) => (old.id === item.id ? item : old)).filter(({ quantity }) => quantity > 0),
  },
)

export const removeItem = (id: string) => setQuantity({ id, quantity: 0 }, { debounce: 0 })
