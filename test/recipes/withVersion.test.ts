import { expect, test } from '@jest/globals'
import { withFakeApi } from '../support/api'
import { withFakeClock } from '../support/clock'
import { serve } from '../support/routes'
import { setupStore, tick } from '../support/store'
import { article } from './withVersion'

const api = withFakeApi()
withFakeClock()

test("the version keeps a save from overwriting someone else's of a moment ago", async () => {
  const record = { title: '', version: 1 }
  serve(api, {
    'GET /api/articles/a': () => [record],
    'PATCH /api/articles/a': ({ json }) =>
      json.version === record.version
        ? [Object.assign(record, json, { version: record.version + 1 })]
        : [null, 409],
  })
  const { dispatch, store } = setupStore()
  dispatch(article.load('a'))
  await tick(100)
  dispatch(article.edit('a', { title: 'First' }))
  await tick(2000)
  expect(record).toEqual({ title: 'First', version: 2 })

  Object.assign(record, { title: 'Theirs', version: 3 })
  dispatch(article.edit('a', { title: 'Mine' }))
  await tick(2000)
  expect([record.title, article.select(store.getState(), 'a').status]).toEqual([
    'Theirs',
    'conflict',
  ])
})
