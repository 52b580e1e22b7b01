// backgroundDownload.ts
import { createRequest, fetchJson, type RequestDispatch } from 'redux-keep-latest'

export const loadCatalogue = createRequest(
  'loadCatalogue',
  (_: void, { signal, progress }) =>
    fetchJson<{ id: number; name: string }[]>('/api/catalogue', { signal, onProgress: progress }),
  { policy: 'takeLeading', timeout: false, idleTimeout: 5000, retry: 2 },
)

export const loadProfile = createRequest('loadProfile', (_: void, { signal }) =>
  fetchJson<{ name: string }>('/api/profile', { signal }),
)

/** Resolves when the first screen can be shown. */
export function startUp(dispatch: RequestDispatch) {
  const profile = dispatch(loadProfile())
  // A handle never rejects, so it needs neither `await` nor `catch`.
  dispatch(loadCatalogue())
  return profile.unwrap()
}
