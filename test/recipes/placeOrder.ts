// placeOrder.ts
import { createWrite, fetchJson } from 'redux-keep-latest'

export const placeOrder = createWrite(
  'placeOrder',
  (json: { items: string[] }, { signal, idempotencyKey }) =>
    fetchJson('/api/orders', { json, headers: { 'Idempotency-Key': idempotencyKey }, signal }),
  {
    retry: {
      limit: 8,
      when: ({ status }) => !status || status >= 500 || [408, 409, 429].includes(status),
    },
  },
)
