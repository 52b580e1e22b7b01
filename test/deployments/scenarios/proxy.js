// What a proxy changes by itself: addresses, ETags, and the answer of a server that is down.

import assert from 'node:assert/strict'
import { eventually } from '../../platforms/check.js'
import { gzip, missingSlash, moved, plain } from '../deployments.js'

const longText = 'x'.repeat(2400)

/** Loads a record of a draft in app/recipes.jsx, edits its title, and gives the status after a save. */
const saveTitle = (tab, recipe, id) =>
  tab.run(
    async ({ store, recipes }, recipe, id) => {
      const draft = recipes[recipe]
      await store.dispatch(draft.load(id))
      store.dispatch(draft.edit(id, { title: 'Mine' }))
      await store.dispatch(draft.saveNow(id))
      return draft.select(store.getState(), id).status
    },
    recipe,
    id,
  )

/** Adds a row to the list, and returns what the page has logged by the end. */
async function addRow(open) {
  const tab = await open('TodoList')
  await tab.fill('Title', 'Tent')
  await tab.click('Add')
  await tab.run(async ({ store, library }) => void (await store.dispatch(library.whenIdle())))
  return tab.takeComplaints()
}

const post = (tab, redirect) =>
  tab.run(
    ({ library }, redirect) =>
      library.fetchJson('/api/todos', { json: { id: 'a' }, redirect }).catch(({ name }) => name),
    redirect,
  )

/** @type {import('../suite.js').Scenario[]} */
export const proxyScenarios = [
  {
    name: 'development warns of a POST that has become a GET',
    behind: [missingSlash],
    async run({ server, open }) {
      assert.match(String(await addRow(open)), /POST \/api\/todos was redirected/)
      assert.deepEqual(server.records('todos'), {})
    },
  },
  {
    name: 'production logs nothing',
    behind: [missingSlash],
    mode: 'production',
    run: async ({ open }) => assert.deepEqual(await addRow(open), []),
  },
  {
    name: "redirect: 'error' fails the POST",
    behind: [missingSlash],
    run: async ({ open }) => assert.equal(await post(await open(), 'error'), 'TypeError'),
  },
  {
    name: "a POST is stored, and with redirect: 'follow' nothing is logged",
    behind: [moved],
    async run({ server, open }) {
      await post(await open(), 'follow')
      assert.deepEqual(server.records('todos'), { a: { id: 'a' } })
    },
  },
  {
    name: 'a POST that a 303 answers gives the new record',
    behind: [plain],
    async run({ server, open }) {
      server.on('POST /api/todos', ({ json, answer }) => {
        server.change('todos', json.id, json)
        answer(303, undefined, { Location: `/api/todos/${json.id}` })
      })
      assert.deepEqual(await post(await open(), 'follow'), { id: 'a' })
    },
  },
  {
    name: 'the version field saves a long record',
    behind: [gzip],
    async run({ server, open }) {
      const record = server.change('articles', 'a', { title: '', text: longText, version: 1 })
      assert.equal(await saveTitle(await open(), 'withVersion', 'a'), 'saved')
      assert.deepEqual([record.title, record.version], ['Mine', 2])
    },
  },
  {
    name: 'the ETag saves a short record, and development says why a long one is refused',
    behind: [gzip],
    async run({ server, open }) {
      server.change('pages', 'short', { title: '', text: '' })
      server.change('pages', 'long', { title: '', text: longText })
      const tab = await open()
      assert.equal(await saveTitle(tab, 'withEtag', 'short'), 'saved')
      assert.deepEqual(await tab.takeComplaints(), [])
      assert.equal(await saveTitle(tab, 'withEtag', 'long'), 'refused')
      assert.match(String(await tab.takeComplaints()), /PATCH \/api\/pages\/long has a weak ETag/)
    },
  },
  {
    name: "a draft outlasts nginx's 502 page",
    behind: [plain],
    async run({ server, open }) {
      const record = server.change('settings', 'ada', { name: 'Ada', email: '' })
      const tab = await open('Settings')
      await tab.shows('name email saved')
      server.stop()
      await tab.fill('name', 'Mine')
      await tab.shows('name email delayed')
      await server.restart()
      await tab.shows('name email saved')
      assert.equal(record.name, 'Mine')
    },
  },
  {
    name: "retry: Infinity outlasts nginx's 502 page",
    behind: [plain],
    async run({ server, nginx, open }) {
      server.change('users', 1, { name: 'Ada' })
      const tab = await open()
      server.stop()
      await tab.run((app) => {
        const loadUser = app.library.createRequest(
          'loadUser',
          (_, { signal }) => app.library.fetchJson('/api/users/1', { signal }),
          { retry: Infinity },
        )
        app.loading = app.store.dispatch(loadUser())
      })
      await eventually(() => assert.ok(nginx.log().length >= 3))
      await server.restart()
      assert.deepEqual(await tab.run(({ loading }) => loading.unwrap()), { name: 'Ada' })
    },
  },
  {
    name: "nginx's 502 page is an HttpError, and its write can be retried",
    behind: [plain],
    async run({ server, open }) {
      server.change('todos', 'Map', { id: 'Map', title: 'Map' })
      const tab = await open('TodoList')
      await tab.shows('Add MapDelete')
      server.stop()
      const { name, status, body } = await tab.run(({ library }) =>
        library.fetchJson('/api/todos').catch((error) => error),
      )
      assert.deepEqual([name, status, /Bad Gateway/.test(body)], ['HttpError', 502, true])

      await tab.click('Delete')
      await tab.shows('AddLoading failed. Try again MapDelete “Map” failed. RetryDismiss')
      await server.restart()
      await tab.click('Retry')
      await tab.run(async ({ store, library }) => void (await store.dispatch(library.whenIdle())))
      await tab.shows('Add')
      assert.deepEqual(server.records('todos'), {})
    },
  },
]
