import type { NetworkName } from '../../../common/networks'
import { browserFetch } from '../conditions'

export interface Conditions {
  network: NetworkName
  seed: number
}

const lists = new Map<string, Conditions & { reads: number; writes: number }>()

/** Sets what the requests for a list meet. Without conditions they are answered at once. */
export function setConditions(id: string, conditions: Conditions | undefined): void {
  if (conditions) lists.set(id, { ...conditions, reads: 0, writes: 0 })
  else lists.delete(id)
}

/** Under the same conditions, the nth write of each list meets the same fate, and so does its nth read. */
export async function fetchFn(input: RequestInfo): Promise<Response> {
  const request = input as Request
  const { method, headers, signal } = request
  const url = new URL(request.url)
  const list = lists.get(url.pathname.split('/').pop() ?? '')
  if (list) {
    const turn = method === 'GET' ? 500 + list.reads++ : list.writes++
    url.search = `network=${list.network}&seed=${list.seed * 1000 + turn}`
  }
  const body = method === 'GET' ? undefined : await request.text()
  return browserFetch(url, { method, headers, signal, body })
}
