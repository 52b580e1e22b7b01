// What must hold in every browser. `page.call` and `page.shows` name functions of app/main.jsx.

import assert from 'node:assert/strict'

const savedProfile = 'PATCH /api/profile {"name":"Zoë","bio":"Pilot"}'

async function openAndEdit(open) {
  const page = await open()
  await page.call('watch')
  await page.call('edit', { name: 'Zoë' })
  await page.call('edit', { bio: 'Pilot' })
  return page
}

async function expectRestore({ server, open }) {
  const page = await open()
  await page.call('watch')
  const restored = await server.receive(savedProfile)
  restored.answer({})
  await page.shows('endings', ['saveProfile/fulfilled'])
  await page.shows('storage', '')
}

/** Ends a page with one stored write under way and two behind it. Only the first may have been applied. */
async function expectStoredWrites({ server, open }, end) {
  const page = await open()
  await page.call('watchWrites')
  for (const todo of ['tea', 'jam', 'rye']) await page.call('addTodo', todo)
  await server.receive('POST /api/todos "tea"')
  await end(page)

  const next = await open()
  await next.call('watchWrites')
  for (const todo of ['jam', 'rye']) (await server.receive(`POST /api/todos "${todo}"`)).answer({})
  await next.shows('failures', ['tea InterruptedError'])
}

export const checks = {
  async 'one request runs, and the newest waits for it'({ server, open }) {
    const page = await open()
    for (const q of ['l', 'li', 'lis']) await page.call('search', q)
    const first = await server.receive('GET /api/search?q=l')
    await page.shows('endings', ['search/aborted'])
    server.assertNoMoreCalls()

    first.answer(['Lagos'])
    const last = await server.receive('GET /api/search?q=lis')
    last.answer(['Lisbon'])
    await page.shows('endings', ['search/aborted', 'search/fulfilled', 'search/fulfilled'])
    assert.deepEqual(await page.call('data'), ['Lisbon'])
  },

  async 'a timeout closes the socket, before the headers and within the body'({ server, open }) {
    const page = await open()
    await page.call('search', 'silent', { timeout: 3000 })
    const silent = await server.receive('GET /api/search?q=silent')
    await silent.hungUp()

    await page.call('search', 'stalled', { timeout: 3000 })
    const stalled = await server.receive('GET /api/search?q=stalled')
    stalled.response.write('["Lis')
    await stalled.hungUp()
    await page.shows('endings', ['search/timeout', 'search/timeout'])
  },

  async 'fetchJson reports progress, and joins a letter that two chunks share'({ server, open }) {
    const text = 'ë'.repeat(50_000)
    const body = Buffer.from(JSON.stringify(text))
    const page = await open()
    await page.call('search', 'long')
    const { response } = await server.receive('GET /api/search?q=long')

    response.setHeader('Content-Length', body.length).write(body.subarray(0, 40_000))
    await page.shows('progress', { loaded: 40_000, total: body.length })
    response.end(body.subarray(40_000))
    await page.shows('progress', { loaded: body.length, total: body.length })
    await page.shows('data', text)
  },

  async 'a 503 and a body that breaks off are retried, and a 404 is not'({ server, open }) {
    const page = await open()
    await page.call('search', 'x', { retry: 5 })
    const receive = () => server.receive('GET /api/search?q=x')

    const busy = await receive()
    busy.answer({}, 503)
    const { response } = await receive()
    response.setHeader('Content-Length', 100_000).write(' '.repeat(40_000))
    await page.shows('progress', { loaded: 40_000, total: 100_000 })
    response.destroy()
    const missing = await receive()
    missing.answer({ why: 'gone' }, 404)
    await page.shows('error', { name: 'HttpError', status: 404, body: { why: 'gone' } })
  },

  async 'useRequest follows its argument, overtakes, and aborts on unmount'({ server, open }) {
    const page = await open()
    await page.call('renderResults', 'p')
    const first = await server.receive('GET /api/search?q=p')
    await page.shows('text', 'pending')
    first.answer(['Paris'])
    await page.shows('text', 'fulfilled Paris for p')

    await page.call('renderResults', 'po')
    const overtaken = await server.receive('GET /api/search?q=po')
    await page.shows('text', 'pending Paris for p')
    await page.call('renderResults', 'por')
    const newest = await server.receive('GET /api/search?q=por')
    newest.answer(['Porto'])
    await page.shows('text', 'fulfilled Porto for por')
    await overtaken.hungUp()

    await page.call('renderResults', 'port')
    const abandoned = await server.receive('GET /api/search?q=port')
    await page.call('unmount')
    await abandoned.hungUp()
  },

  async 'useLazyRequest runs, and useRequestStatus and the timeline follow'({ server, open }) {
    const page = await open()
    await page.call('renderButton')
    await page.shows('text', 'idle idle')
    await page.call('click')
    const call = await server.receive('GET /api/search?q=rome')
    await page.shows('text', 'pending pending')
    call.answer(['Rome'])
    await page.shows('text', 'fulfilled fulfilled')
    await page.shows('lastTimelineRow', 'search "rome": fulfilled')
  },

  async 'a page that is closed sends its changes, and the next repeats them'({ server, open }) {
    const page = await openAndEdit(open)
    await page.close()
    await server.receive(savedProfile)
    await expectRestore({ server, open })
  },

  async 'a page that is left sends its changes, and the next repeats them'({ server, open }) {
    const page = await openAndEdit(open)
    await page.goTo('/elsewhere')
    await server.receive(savedProfile)
    await expectRestore({ server, open })
  },

  async 'a page does not send the changes that an open page holds'({ server, open }) {
    const holder = await openAndEdit(open)
    await holder.call('flush')
    const held = await server.receive(savedProfile)
    await holder.shows('hasStoredName', true)

    const other = await open()
    await other.shows('hasStoredName', true)
    await other.call('watch')
    // A save waits for the restore, and would carry whatever that had taken.
    await other.call('edit', { city: 'Oslo' })
    await other.call('flush')
    const own = await server.receive('PATCH /api/profile {"city":"Oslo"}')

    for (const call of [held, own]) call.answer({})
    await holder.shows('storage', '')
  },

  async 'a hedged request gets past one that hangs, and closes its socket'({ server, open }) {
    const page = await open()
    await page.call('hedgedSearch', 'lis')
    const hung = await server.receive('GET /api/search?q=lis')
    const second = await server.receive('GET /api/search?q=lis')
    second.answer(['Lisbon'])
    await page.shows('hedgedData', ['Lisbon'])
    await hung.hungUp()
  },

  async 'a write shows at once, comes off when it fails, and is retried'({ server, open }) {
    const answer = async (line, ...reply) => (await server.receive(line)).answer(...reply)
    const page = await open()
    await page.call('renderTodos')
    await answer('GET /api/todos', ['milk'])
    await page.shows('text', 'milk; 0 failed')

    await page.call('click')
    await page.shows('text', 'milk,tea; 0 failed')
    await answer('POST /api/todos "tea"', {}, 503)
    await answer('GET /api/todos', ['milk', 'jam'])
    await page.shows('text', 'milk,jam; 1 failed')

    await page.call('click')
    await answer('POST /api/todos "tea"', {})
    await answer('GET /api/todos', ['jam', 'tea'])
    await page.shows('text', 'jam,tea; 0 failed')
  },

  'a page that is closed leaves its stored writes to the next'(context) {
    return expectStoredWrites(context, (page) => page.close())
  },

  'a page that is left leaves its stored writes to the next'(context) {
    return expectStoredWrites(context, (page) => page.goTo('/elsewhere'))
  },

  'a page that is left for a slow one starts no stored write meanwhile'(context) {
    return expectStoredWrites(context, (page) => page.goTo('/slow'))
  },

  async 'a draft saves, sends an edit on closing, and the next page compares it'({ server, open }) {
    const answer = async (line, ...reply) => (await server.receive(line)).answer(...reply)
    const page = await open()
    await page.call('watch')
    await page.call('renderNote')
    await answer('GET /api/notes/7', { title: 'Plan' })
    await page.shows('text', 'saved Plan')
    await page.call('editNote', { title: 'Trip' })
    await page.call('click')
    await answer('PATCH /api/notes/7 {"title":"Trip"}', { title: 'Trip' })
    await page.shows('text', 'saved Trip')

    await page.call('editNote', { title: 'Mine' })
    await page.close()
    await server.receive('PATCH /api/notes/7 {"title":"Mine"}')

    const next = await open()
    await next.call('watch')
    await answer('GET /api/notes/7', { title: 'Theirs' })
    await next.shows('conflicts', [{ field: 'title', mine: 'Mine', theirs: 'Theirs' }])
  },
}
