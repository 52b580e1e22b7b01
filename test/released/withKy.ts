// withKy.ts
import ky from 'ky'
import { createRequest } from 'redux-keep-latest'

export const api = ky.create({
  timeout: false,
  retry: 0,
  hooks: {
    beforeError: [
      // Reading the body frees the connection, and `body` reaches the action's `error`.
      async (error) =>
        Object.assign(error, { body: await error.response.text().catch(() => undefined) }),
    ],
  },
})

export const search = createRequest(
  'search',
  (q: string, { signal }) =>
    api.get('/api/airports', { searchParams: { q }, signal }).json<string[]>(),
  { retry: 2 },
)
