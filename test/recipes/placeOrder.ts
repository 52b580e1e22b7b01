// placeOrder.ts
import { createWrite, fetchJson } from 'redux-keep-latest'

export const placeOrder = createWrite(
  'placeOrder',
  ({ key, items }: { key: string; items: string[] }, { signal }) =>
    fetchJson('/api/orders', { json: { items }, headers: { 'Idempotency-Key': key }, signal }),
  {
    retry: {
      limit: 8,
      when: ({ status }) => !status || status >= 500 || [408, 409, 429].includes(status),
    },
  },
)
