// The browser's HTTP cache must not hide a change, or hold one call behind another.

import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { eventually } from '../../platforms/check.js'
import { lastModified, maxAge, otherOrigin, usual } from '../deployments.js'

/** Makes a record long enough for nginx to compress. */
const notes = 'Lorem ipsum. '.repeat(200)

async function openSettings({ server, open }) {
  server.change('settings', 'ada', { name: 'Ada', email: 'ada@example.com', notes })
  const tab = await open('Settings')
  await tab.shows('name email saved')
  return tab
}

/** @type {import('../suite.js').Scenario[]} */
export const cacheScenarios = [
  {
    // If a driver turned the cache off, the other scenarios would pass for nothing.
    name: 'the cache is on, and answers a plain fetch',
    behind: [lastModified, maxAge, otherOrigin],
    async run({ server, open }) {
      const tab = await open()
      const read = () => tab.run(({ library }) => library.fetchJson('/api/users/1'))
      const user = server.change('users', 1, { visits: 0 })
      // A browser may store an answer some time after it has given it to the page.
      await eventually(async () => {
        user.visits++
        assert.ok((await read()).visits < user.visits, 'Every read reached the server')
      })
    },
  },
  {
    name: 'hedged gets past a call that the server holds',
    behind: usual,
    async run({ server, open }) {
      const tab = await open()
      const search = (q) =>
        tab.run(({ store, recipes }, q) => store.dispatch(recipes.searchCities(q)), q)
      let calls = 0
      server.on('GET /api/cities?q=lis', ({ proceed }) => ++calls > 1 && proceed())
      server.change('cities', 1, { name: 'Lisbon' })
      // The first answer teaches it how long to wait.
      await search('l')
      const { type, payload } = await search('lis')
      assert.deepEqual([type, payload, calls], ['searchCities/fulfilled', [{ name: 'Lisbon' }], 2])
    },
  },
  {
    name: 'an edit of a field that a colleague has changed is a conflict',
    behind: usual,
    async run({ server, open }) {
      const tab = await openSettings({ server, open })
      // For ten seconds a draft trusts its record, and saves without a load.
      await sleep(11_000)
      server.change('settings', 'ada', { name: 'Theirs' })
      await tab.fill('name', 'Mine')
      await tab.shows('name email The name was changed elsewhere.Keep “Mine”Take “Theirs” conflict')
      assert.equal(server.records('settings').ada.name, 'Theirs')

      await tab.click('Keep “Mine”')
      await tab.shows('name email saved')
      assert.equal(server.records('settings').ada.name, 'Mine')
    },
  },
  {
    name: "an editor that Back returns to has a colleague's change",
    behind: usual,
    async run({ server, open }) {
      const tab = await openSettings({ server, open })
      await tab.goTo('/elsewhere')
      server.change('settings', 'ada', { name: 'Theirs' })
      await tab.goBack()
      await tab.until(({ screen }) => screen.valueOf('name'), 'Theirs')
    },
  },
  {
    name: 'a deleted row stays gone, also after a remount',
    behind: usual,
    async run({ server, open }) {
      for (const title of ['Map', 'Hat']) server.change('todos', title, { id: title, title, notes })
      const tab = await open('TodoList')
      const atRest = () =>
        tab.run(async ({ store, library }) => void (await store.dispatch(library.whenIdle())))
      await tab.shows('Add MapDelete HatDelete')
      // Only a read that reaches the server can bring this row.
      server.change('todos', 'Cup', { id: 'Cup', title: 'Cup' })
      await tab.click('Delete')
      await tab.shows('Add HatDelete CupDelete')

      await tab.show('')
      await tab.show('TodoList')
      await atRest()
      await tab.shows('Add HatDelete CupDelete')
    },
  },
  {
    name: 'a poll shows a new figure',
    behind: [lastModified, maxAge],
    async run({ server, open }) {
      let orders = 1
      server.on('GET /api/sales?shop=oslo', ({ answer }) =>
        answer(200, { orders }, { 'Last-Modified': new Date(orders * 1000).toUTCString() }),
      )
      const tab = await open('Sales')
      await tab.shows('1 orders')
      orders = 2
      await tab.shows('2 orders')
    },
  },
  {
    name: 'fetch, ky and axios get a fresh answer with api.cache',
    behind: [maxAge],
    async run({ server, open }) {
      const tab = await open()
      await tab.run((app) => {
        const { library, axios, ky } = app
        const handlers = {
          fetch: async (url, { signal, cache }) => (await fetch(url, { signal, cache })).json(),
          ky: (url, { signal, cache }) => ky(url, { signal, cache }).json(),
          axios: async (url, { signal, cache }) =>
            (await axios.get(url, { signal, adapter: 'fetch', fetchOptions: { cache } })).data,
        }
        const requests = Object.entries(handlers).map((entry) => library.createRequest(...entry))
        app.readAll = () =>
          Promise.all(
            requests.map((read, id) => app.store.dispatch(read(`/api/users/${id}`)).unwrap()),
          )
        app.makeStale = () =>
          requests.forEach(({ key }) => app.store.dispatch(library.refetchRequests(key)))
      })
      const rename = (name) => [0, 1, 2].map((id) => server.change('users', id, { name }))
      rename('Ada')
      await tab.run(({ readAll }) => readAll())
      const renamed = rename('Bo')
      await tab.run(({ makeStale }) => makeStale())
      assert.deepEqual(await tab.run(({ readAll }) => readAll()), renamed)
    },
  },
  {
    name: 'a fresh GET repeats its preflight',
    isOnlyForChromium: true,
    behind: [otherOrigin],
    async run({ server, nginx, open }) {
      const tab = await open()
      // No response is kept, so that each GET leaves the browser whatever its `cache`.
      server.on('GET /api/users/1', ({ answer }) => answer(404, {}))
      for (const cache of ['default', 'default', 'no-cache']) {
        await tab.run((_, cache) => fetch('/api/users/1', { cache }).then(({ ok }) => ok), cache)
      }
      const methods = () => nginx.log().map(({ line }) => line.split(' ')[0])
      await eventually(() =>
        assert.deepEqual(methods(), ['OPTIONS', 'GET', 'GET', 'OPTIONS', 'GET']),
      )
    },
  },
]
