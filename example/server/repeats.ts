import type { IncomingMessage } from 'node:http'
import { readText } from './input.ts'

const MAX_KEYS = 1000
const MAX_KEY_LENGTH = 100

/** Calls `act`, unless a request with this Idempotency-Key has succeeded. Then it gives that one's answer. */
export type Once = (request: IncomingMessage, act: () => unknown) => unknown

export function createOnce(): Once {
  const answers = new Map<string, unknown>()
  return ({ headers }, act) => {
    if (headers['idempotency-key'] === undefined) return act()
    const key = readText(headers['idempotency-key'], 'Idempotency-Key', MAX_KEY_LENGTH)
    if (!answers.has(key)) answers.set(key, act())
    const [oldest = key] = answers.keys()
    if (answers.size > MAX_KEYS) answers.delete(oldest)
    return answers.get(key)
  }
}
