// Each scenario returns what it saw. ../suite.js says what that must be.

import { configureStore } from '@reduxjs/toolkit'
import {
  clearRequests,
  createRequest,
  createRequestMiddleware,
  createWrite,
  fetchJson,
  hedged,
  HttpError,
  inspectRequests,
  requestsSlice,
  restoreRequests,
  selectIsBusy,
  selectSaveStatus,
} from 'redux-keep-latest'
import {
  createAutosave,
  createDraft,
  watchAutosaves,
  watchUnsaved,
} from 'redux-keep-latest/autosave'
import { kill, tick } from './clock.js'

function makeStore() {
  return configureStore({
    reducer: { keepLatest: requestsSlice.reducer },
    // RTK's checks log when the machine is slow, and would walk a large table on every action.
    middleware: (getDefault) =>
      getDefault({ immutableCheck: false, serializableCheck: false }).prepend(
        createRequestMiddleware(),
      ),
  })
}

function makeStorage() {
  const items = new Map()
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
    key: (index) => [...items.keys()][index] ?? null,
    get length() {
      return items.size
    },
  }
}

const echoSlowly = (arg, { delay }) => delay(100).then(() => arg)

const throughJson = (state) => ({
  keepLatest: restoreRequests(JSON.parse(JSON.stringify(state.keepLatest))),
})

export const scenarios = {
  async 'the engine is Hermes, without what React Native lacks'() {
    const names = ['DOMException', 'TextDecoder', 'URL', 'URLSearchParams', 'structuredClone']
    return {
      isHermes: 'HermesInternal' in globalThis,
      present: names.filter((name) => name in globalThis),
    }
  },

  async 'one request runs, and the newest waits for it'() {
    const started = []
    const search = createRequest('search', (q, api) => {
      started.push(q)
      return echoSlowly(q, api)
    })
    const { dispatch } = makeStore()
    const handles = ['l', 'li', 'lis'].map((q) => dispatch(search(q)))
    await tick(200)
    return { started, endings: (await Promise.all(handles)).map(({ type }) => type) }
  },

  async 'a timeout aborts the signal, and a retry follows'() {
    const signals = []
    const hang = createRequest('hang', (_, { signal }) => new Promise(() => signals.push(signal)))
    const handle = makeStore().dispatch(hang(undefined, { timeout: 100, retry: 1 }))
    await tick(60_000)
    const error = await handle.unwrap().catch((thrown) => thrown)
    return {
      aborted: signals.map(({ aborted }) => aborted),
      thrown: { name: error.name, isError: error instanceof Error },
    }
  },

  async 'maxRunning holds the requests beyond it'() {
    const upload = createRequest('upload', echoSlowly, { keyBy: (id) => id, maxRunning: 2 })
    const { dispatch } = makeStore()
    for (const id of [1, 2, 3]) dispatch(upload(id))
    const open = dispatch(inspectRequests())
    await tick(200)
    return open.map(({ waitingFor = 'running' }) => waitingFor)
  },

  async 'the slice follows a request, and restores its own JSON'() {
    const search = createRequest('search', echoSlowly)
    const { dispatch, getState } = makeStore()
    const states = [getState()]
    for (const q of ['lis', 'porto']) {
      dispatch(search(q))
      states.push(getState())
      await tick(100)
      if (q === 'lis') states.push(getState())
    }
    states.push(throughJson(states[3]))
    return states.map((state) => search.select(state)).map((s) => `${s.status} ${s.data}`)
  },

  async 'a split table keeps every key through JSON and a clear'() {
    const row = createRequest('row', async (id) => id, { keyBy: (id) => id })
    const ids = Array.from({ length: 1000 }, (_, id) => id)
    const count = (state) => ids.filter((id) => row.select(state, id).data === id).length
    const { dispatch, getState } = makeStore()

    const handles = ids.map((id) => dispatch(row(id)))
    const wasBusy = selectIsBusy(getState(), 'row')
    await Promise.all(handles)
    const full = getState()
    dispatch(clearRequests('row'))
    return {
      version: full.keepLatest.version,
      found: { live: count(full), restored: count(throughJson(full)), cleared: count(getState()) },
      wasBusy,
      isBusy: selectIsBusy(full, 'row'),
    }
  },

  async 'fetchJson decodes UTF-8, and throws an HttpError'() {
    const utf8 = unescape(encodeURIComponent('["Zoë ✈️ 🛫"]'))
    const { buffer } = new Uint8Array(utf8.split('').map((byte) => byte.charCodeAt(0)))
    let url
    const get = (status) =>
      fetchJson('/search', {
        query: { q: 'Zoë' },
        fetch: async (address) => {
          url = address
          return new Response(buffer, { status })
        },
      })
    const data = await get(200)
    const error = await get(404).catch((thrown) => thrown)
    return { url, data, error: { status: error.status, isHttpError: error instanceof HttpError } }
  },

  async 'an autosave merges changes, and keeps them through a failure'() {
    const sent = []
    const failOnce = async (patch) => {
      if (sent.push(patch) === 1) throw new Error('The server is down')
    }
    const save = createAutosave('save', failOnce, { merge: 'fields' })
    const { dispatch, getState } = makeStore()
    const unsaved = []
    for (const burst of [[{ name: 'Ada' }, { bio: 'Pilot' }], [{ city: 'Oslo' }]]) {
      for (const change of burst) dispatch(save(change))
      await tick(1000)
      unsaved.push(save.selectUnsaved(getState()))
    }
    return { sent, unsaved }
  },

  async 'an autosave restores what an app that was killed had stored'() {
    const sent = []
    const handler = async (patch) => sent.push(patch)
    const save = createAutosave('save', handler, { merge: 'fields', debounce: 3000 })
    const options = { saves: [save], storage: makeStorage() }

    const killed = makeStore()
    watchAutosaves(killed, options)
    killed.dispatch(save({ name: 'Ada' }))
    await tick(1000)
    kill()

    const stop = watchAutosaves(makeStore(), options)
    await tick(10_000)
    stop()
    return { sent, itemsLeft: options.storage.length }
  },

  async 'a hedged request gets past a slow call, whose delay rejects'() {
    const latencies = [5000, 100]
    const lost = []
    const handler = (_, { delay }) => {
      const latency = latencies.shift()
      return delay(latency).then(
        () => latency,
        (error) => lost.push(error.name),
      )
    }
    const handle = makeStore().dispatch(createRequest('read', hedged(handler))())
    await tick(3100)
    return { result: await handle.unwrap(), lost }
  },

  async 'a write shows at once, and one that fails comes off and is listed'() {
    const load = createRequest('load', async () => ['milk'])
    const handler = async (todo, { delay }) => {
      await delay(100)
      if (todo === 'gin') throw new Error('Refused')
    }
    const add = createWrite('add', handler, {
      updates: load,
      optimistic: (todos, todo) => void todos.push(todo),
    })
    const { dispatch, getState } = makeStore()
    await dispatch(load())
    for (const todo of ['gin', 'tea']) dispatch(add(todo))
    const atOnce = load.select(getState()).data
    await tick(200)
    const failed = add.selectFailed(getState()).map(({ arg }) => arg)
    return { atOnce, atRest: load.select(getState()).data, failed }
  },

  async 'stored writes outlive an app that was killed in mid-request'() {
    const sent = []
    const send = async (row, { delay, idempotencyKey }) => {
      sent.push({ row, idempotencyKey })
      await delay(1000)
      return { id: 7 }
    }
    const add = createWrite('add', send, { creates: 'id', retry: 1 })
    const rename = createWrite('rename', send)
    const options = { saves: [add, rename], storage: makeStorage() }

    const killed = makeStore()
    watchUnsaved(killed, options)
    killed.dispatch(add({ id: 'local', text: 'Zoë' }))
    killed.dispatch(rename({ id: 'local', text: 'Zoë ✈️' }))
    await tick(500)
    kill()

    const store = makeStore()
    const stop = watchUnsaved(store, options)
    await tick(10_000)
    stop()
    return {
      rows: sent.map(({ row }) => row),
      hasSameKey: sent[0].idempotencyKey === sent[1].idempotencyKey,
      status: selectSaveStatus(store.getState()).status,
      itemsLeft: options.storage.length,
    }
  },

  async 'a draft compares the edits that an app that was killed had stored'() {
    const record = { title: 'Plan', body: '' }
    const note = createDraft('note', {
      load: async () => ({ ...record }),
      save: async ({ changes }) => ({ ...Object.assign(record, changes) }),
      debounce: 3000,
    })
    const options = { saves: [note], storage: makeStorage() }

    const killed = makeStore()
    watchAutosaves(killed, options)
    await killed.dispatch(note.load(7))
    killed.dispatch(note.edit(7, { title: 'Mine', body: 'Zoë ✈️' }))
    await tick(1000)
    kill()

    record.title = 'Theirs'
    const store = makeStore()
    const stop = watchAutosaves(store, options)
    await tick(10_000)
    stop()
    return { record, conflicts: note.select(store.getState(), 7).conflicts }
  },
}
