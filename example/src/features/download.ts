import { createRequest, fetchJson } from 'redux-keep-latest'
import { useLazyRequest, type UseLazyRequestResult } from 'redux-keep-latest/react'
import type { Airport } from '../../common/api'

export const IDLE_TIMEOUT = 3000

export interface Summary {
  airports: number
  countries: number
}

export const download = createRequest(
  'download',
  async (_: void, { signal, progress }): Promise<Summary> => {
    const all = await fetchJson<Airport[]>('/api/export', { signal, onProgress: progress })
    // What a handler returns goes into the store, so return only what the page needs.
    return { airports: all.length, countries: new Set(all.map(({ country }) => country)).size }
  },
  // It may take as long as it needs while bytes arrive, and a second click is dropped.
  { policy: 'takeLeading', idleTimeout: IDLE_TIMEOUT },
)

/** Gives `[start, { status, progress, data, error, abort }]`. Unmounting does not stop it. */
export function useDownload(): UseLazyRequestResult<Summary, void> {
  return useLazyRequest(download)
}
