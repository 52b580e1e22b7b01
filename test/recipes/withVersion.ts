// withVersion.ts
import { fetchJson } from 'redux-keep-latest'
import { createDraft } from 'redux-keep-latest/autosave'

export const article = createDraft('article', {
  load: (id: string, { signal }) =>
    fetchJson<{ title: string; version: number }>(`/api/articles/${id}`, { signal }),
  save: ({ id, changes, base }, { signal }) =>
    fetchJson(`/api/articles/${id}`, {
      method: 'PATCH',
      json: { ...changes, version: base.version },
      signal,
      keepalive: true,
    }),
})
