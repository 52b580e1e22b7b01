// closeIssue.ts
import { createRequest, createWrite, fetchJson } from 'redux-keep-latest'

type Issue = { id: number; state: 'open' | 'closed' }

export const loadIssue = createRequest(
  'loadIssue',
  (id: number, { signal }) => fetchJson<Issue>(`/api/issues/${id}`, { signal }),
  { keyBy: (id) => id },
)
export const loadIssues = createRequest('loadIssues', (state: Issue['state'], { signal }) =>
  fetchJson<Issue[]>(`/api/issues?state=${state}`, { signal }),
)
export const loadOpenCount = createRequest('loadOpenCount', (_: void, { signal }) =>
  fetchJson<number>('/api/open-count', { signal }),
)

export const closeIssue = createWrite(
  'closeIssue',
  (id: number, { signal }) => fetchJson(`/api/close/${id}`, { method: 'POST', signal }),
  {
    optimisticUpdates: (id, update) => {
      update(loadIssue, id, (issue) => ({ ...issue, state: 'closed' }))
      update(loadIssues, (issues, state) =>
        state === 'open' ? issues.filter((issue) => issue.id !== id) : issues,
      )
      update(loadOpenCount, (count) => count - 1)
    },
  },
)
