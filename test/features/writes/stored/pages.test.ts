import { describe, expect, test } from '@jest/globals'
import { withFakeClock } from '../../../support/clock'
import { tick } from '../../../support/store'
import type { Name } from './app'
import { createBrowser, LATENCY, type Page } from './browser'

withFakeClock()

/** Long enough for a page to find a crashed one without locks. */
const ASKING = 3000

describe.each([
  ['with Web Locks', true],
  ['without', false],
])('%s', (_, hasLocks) => {
  function setup() {
    const browser = createBrowser(hasLocks)
    const openWatched = (...args: Parameters<Page['watch']>) => {
      const page = browser.open()
      return { ...page, stop: page.watch(...args) }
    }
    /** Leaves these writes unsent, as a page that is closed while offline. */
    const leave = (...writes: [Name, string, (string | number)?][]) => {
      const page = openWatched()
      page.store.dispatch(page.library.pauseRequests())
      for (const [name, text, id = text] of writes) page.write(name, { id, text })
      page.close()
    }
    return { ...browser, openWatched, leave }
  }
  const textsOf = (list: { arg: unknown }[]) =>
    list.map(({ arg }) => (arg as { text: string }).text)

  describe('storing', () => {
    test('is done when dispatch returns, touches no other item, and ends with the write', async () => {
      const { openWatched, items } = setup()
      const page = openWatched()
      page.write('once', { id: 1, text: 'a' })
      const before = page.storage.writes
      page.write('once', { id: 1, text: 'b' })
      expect([page.storage.writes - before, items.size, page.asks()]).toEqual([1, 3, false])
      await tick(2 * LATENCY)
      expect(items.size).toBe(0)
    })

    test.each(['cancel', 'replace', 'dismiss', 'clear'])('ends with a %s', async (how) => {
      const { openWatched, items, server } = setup()
      const page = openWatched()
      server.mood = 422
      page.write('rate', { id: 1, text: 'old' })
      if (how === 'cancel') page.open()[0]!.cancel()
      if (how === 'replace') page.write('rate', { id: 1, text: 'new' })
      await tick(1000)
      if (how === 'dismiss') page.failed()[0]!.dismiss()
      if (how === 'clear') page.clear()
      expect([...items.values()].join()).not.toContain('old')
    })

    test('begins for the open and failed writes from before the watch', async () => {
      const { open, openWatched, server } = setup()
      const page = open()
      server.mood = 500
      for (const text of ['failed', 'running', 'waiting']) page.write('once', { id: text, text })
      await tick(LATENCY)
      expect(page.asks()).toBe(true)
      page.watch()
      expect(page.asks()).toBe(false)
      page.close()
      server.mood = 'well'
      const next = openWatched()
      await tick(1000)
      expect(next.failed().map(({ error }) => error.status ?? error.name)).toEqual([
        500,
        'InterruptedError',
      ])
      expect(server.texts()).toEqual(['failed', 'running', 'waiting'])
    })

    test.each(['a full storage', 'a Date'])(
      'that fails for %s is reported, and the write is sent',
      async (why) => {
        const { openWatched, errors, server } = setup()
        const page = openWatched()
        if (why === 'a full storage') page.storage.quota = 30
        page.write('once', { id: why === 'a Date' ? (new Date() as never) : 1, text: 'a' })
        expect([errors.length, page.asks(), server.texts()]).toEqual([1, true, ['a']])
        await tick(LATENCY)
        expect([page.asks(), page.status()]).toEqual([false, 'saved'])
      },
    )
  })

  describe('taking over', () => {
    test('keeps the order over names, with overlays, dependants and server ids', async () => {
      const { leave, openWatched, server, items } = setup()
      leave(['add', '1', 'local'], ['once', '2'], ['edit', '3', 'local'], ['once', '4'])
      const page = openWatched()
      page.write('once', { id: 5, text: '5' })
      await tick(5 * LATENCY)
      expect(server.sent.map(({ row }) => `${row.text} ${row.id}`)).toEqual([
        '1 local',
        '2 2',
        '3 1',
        '4 4',
        '5 5',
      ])
      expect(items.size).toBe(0)
    })

    test('lays the writes over data that has loaded, and over data that comes', async () => {
      const { leave, open } = setup()
      leave(['once', 'a'], ['edit', 'b'])
      const page = open()
      page.setOnline(false)
      page.load()
      await tick(LATENCY)
      page.watch()
      await tick()
      expect([page.texts(), page.status()]).toEqual([['a', 'b'], 'delayed'])
      page.load()
      await tick(LATENCY)
      expect(page.texts()).toEqual(['a', 'b'])
    })

    test("puts them among the page's own that have not started, and replaces nothing", async () => {
      const { openWatched, server } = setup()
      const [one, other] = [openWatched(), openWatched()]
      for (const page of [one, other]) page.setOnline(false)
      for (const [index, text] of [...'abcd'].entries()) {
        ;(index % 2 ? one : other).write(index < 2 ? 'rate' : 'once', { id: 1, text })
        await tick(ASKING)
      }
      other.close()
      one.setOnline(true)
      await tick(ASKING)
      expect(server.texts().filter((text) => text < 'c')).toEqual(['a', 'b'])
      expect(server.texts().filter((text) => text >= 'c')).toEqual(['c', 'd'])
    })

    test.each(['focus', 'online', 'a write of its own'])(
      'from a page that has crashed comes with %s',
      async (event) => {
        const { openWatched, server } = setup()
        const [crashed, page] = [openWatched(), openWatched()]
        crashed.setOnline(false)
        crashed.write('once', { id: 1, text: 'theirs' })
        await tick(10)
        crashed.crash()
        await tick()
        if (event.length < 10) page.fire(event)
        else page.write('once', { id: 2, text: 'own' })
        await tick(ASKING)
        expect(server.texts()).toEqual(event.length < 10 ? ['theirs'] : ['theirs', 'own'])
      },
    )

    test('lets a keepLatest write that came while it asked replace an older failure', async () => {
      const { openWatched, server, items } = setup()
      const crashed = openWatched()
      server.mood = 500
      crashed.write('rate', { id: 1, text: 'old' })
      await tick(1000)
      crashed.crash()
      server.mood = 'well'
      await tick()
      const page = openWatched()
      page.write('rate', { id: 1, text: 'new' })
      await tick(2 * ASKING)
      // A retry of the failure would undo the newer write.
      expect([server.texts(), page.status(), items.size]).toEqual([['old', 'new'], 'saved', 0])
    })

    test('leaves the writes of a live page alone, and two pages never take the same', async () => {
      const { leave, openWatched, server } = setup()
      const live = openWatched()
      live.setOnline(false)
      live.write('once', { id: 1, text: 'live' })
      leave(['once', 'left'])
      const pages = [openWatched(), openWatched()]
      await tick(ASKING)
      expect([server.texts(), pages.flatMap((page) => page.failed())]).toEqual([['left'], []])
    })

    test('keeps the overrides, and asks shouldRestore, whose no takes the dependants along', async () => {
      const { openWatched, server, items } = setup()
      const first = openWatched()
      first.store.dispatch(first.library.pauseRequests())
      await tick(7)
      first.write('add', { id: 'local', text: 'old' })
      first.write('edit', { id: 'local', text: 'dependant' })
      first.write('once', { id: 1, text: 'quick' }, { timeout: 50 })
      first.close()
      const asked: unknown[] = []
      const page = openWatched('ada', {
        shouldRestore: (stored) => (asked.push(stored), stored.name !== 'add'),
      })
      await tick(1000)
      expect(asked[0]).toEqual({ name: 'add', change: { id: 'local', text: 'old' }, storedAt: 7 })
      expect([server.texts(), page.failed()[0]!.error.name, items.size]).toEqual([
        ['quick'],
        'TimeoutError',
        2,
      ])
    })

    test('leaves a write of an unknown name, with its dependants, for a watch that knows it', async () => {
      const { leave, openWatched, server } = setup()
      leave(['add', 'a', 'local'], ['edit', 'b', 'local'], ['edit', 'c'])
      const page = openWatched('ada', { names: ['edit'] })
      await tick(1000)
      expect(server.texts()).toEqual(['c'])
      page.watch('ada', { names: ['add'] })
      await tick(1000)
      expect(server.sent.map(({ row }) => row.id)).toEqual(['c', 'local', 2])
    })

    test("after a creator's success finds the server's id in its dependants", async () => {
      const { openWatched, server } = setup()
      const page = openWatched()
      page.write('add', { id: 'local', text: 'a' })
      page.write('edit', { id: 'local', text: 'b' })
      page.fire('pagehide')
      await tick(LATENCY)
      page.crash()
      openWatched()
      await tick(1000)
      expect(server.sent.map(({ row }) => row.id)).toEqual(['local', 1])
    })

    test('keeps a failed creator failed, and its retry brings back its dependants', async () => {
      const { openWatched, server } = setup()
      const first = openWatched()
      server.mood = 422
      first.write('add', { id: 'local', text: 'a' })
      first.write('edit', { id: 'local', text: 'b' })
      await tick(LATENCY)
      first.close()
      server.mood = 'well'
      const page = openWatched()
      await tick(1000)
      expect([textsOf(page.failed()), page.open(), server.texts()]).toEqual([['a'], [], ['a']])
      page.failed()[0]!.retry()
      await tick(1000)
      expect([server.rows, server.sent[0]!.idempotencyKey]).toEqual([
        [{ id: 1, text: 'b' }],
        server.sent[1]!.idempotencyKey,
      ])
    })
  })

  describe('a write that was under way', () => {
    const endings = {
      'a crash': (page: Page) => page.crash(),
      'a close': (page: Page) => page.close(),
      'a cut that is heard before pagehide': async (page: Page) => {
        page.cutRequests()
        for (let turn = 0; turn < 20; turn++) await Promise.resolve()
        page.fire('pagehide')
        await tick(10)
        page.crash()
      },
      'a cut at the start of a slow navigation': async (page: Page) => {
        page.fire('beforeunload')
        page.cutRequests()
        await tick(5000)
        page.close()
      },
    }

    test('at a navigation that is called off has failed, and the line goes on', async () => {
      const { openWatched, server } = setup()
      const page = openWatched()
      for (const text of ['a', 'b']) page.write('once', { id: text, text })
      page.fire('beforeunload')
      page.cutRequests()
      await tick(10_000 + LATENCY)
      expect([textsOf(page.failed()), server.texts()]).toEqual([['a'], ['a', 'b']])
    })

    describe.each(Object.entries(endings))('at %s', (_, end) => {
      async function interrupt(name: Name) {
        const browser = setup()
        const first = browser.openWatched()
        first.write(name, { id: 1, text: 'a' })
        first.write('once', { id: 2, text: 'b' })
        await tick(10)
        await end(first)
        await tick()
        expect(browser.server.texts()).toEqual(['a'])
        const page = browser.openWatched()
        await tick(2 * ASKING)
        return { ...browser, page }
      }

      test('has failed, and says that it may have been applied', async () => {
        const { page, server } = await interrupt('once')
        const [{ error }] = page.failed()
        expect([error.name, error.status, server.texts()]).toEqual([
          'InterruptedError',
          undefined,
          ['a', 'b'],
        ])
        expect(error.message).toContain('may have been applied')
      })

      test('goes again if its retry allows', async () => {
        const { page, server } = await interrupt('edit')
        expect([page.status(), server.texts(), server.applied.length]).toEqual([
          'saved',
          ['a', 'a', 'b'],
          2,
        ])
      })
    })

    test('has no more attempts over several pages than on one', async () => {
      const { openWatched, server } = setup()
      let page = openWatched()
      page.write('edit', { id: 1, text: 'a' })
      for (let visit = 0; visit < 5; visit++) {
        const count = server.sent.length
        page.close()
        page = openWatched()
        for (let ms = 0; ms < 2000 && server.sent.length === count; ms += 50) await tick(50)
      }
      expect([server.sent.length, page.status()]).toEqual([3, 'failed'])
    })
  })

  describe('a page that returns', () => {
    test('takes back a creator that was taken and left again, with its new dependant', async () => {
      const { openWatched, server } = setup()
      const first = openWatched()
      first.write('add', { id: 'local', text: 'a' })
      first.leave()
      const second = openWatched()
      await tick(1)
      second.write('once', { id: 'local', text: 'b' })
      second.close()
      first.comeBack()
      await tick(ASKING)
      expect(server.rows).toEqual([{ id: 1, text: 'b' }])
    })

    test('sends, though it had stopped its watch as it left', async () => {
      const { openWatched, server } = setup()
      const page = openWatched()
      page.leave()
      page.stop()
      page.comeBack()
      page.watch()
      page.write('once', { id: 1, text: 'a' })
      await tick(ASKING)
      expect(server.texts()).toEqual(['a'])
    })

    test.each([true, false])('goes on with what was not taken (taken: %s)', async (isTaken) => {
      const { openWatched, server } = setup()
      const page = openWatched()
      page.setOnline(false)
      const handle = page.write('once', { id: 1, text: 'a' })
      page.leave()
      if (isTaken) openWatched()
      await tick(1000)
      page.navigator.onLine = true
      page.comeBack()
      await tick(1000)
      expect([(await handle).type, server.texts(), page.status()]).toEqual([
        isTaken ? 'once/aborted' : 'once/fulfilled',
        ['a'],
        'saved',
      ])
    })
  })

  describe('offline', () => {
    test('a write neither starts nor uses up a retry, and is delayed', async () => {
      const { openWatched, server } = setup()
      const page = openWatched()
      server.mood = 503
      page.write('edit', { id: 1, text: 'a' })
      page.setOnline(false)
      expect(page.status()).toBe('delayed')
      await tick(60_000)
      server.mood = 'well'
      page.setOnline(true)
      await tick(LATENCY)
      expect([server.texts(), page.status()]).toEqual([['a', 'a'], 'saved'])
    })

    test.each(['add', 'once'] as const)(
      '%s goes all the same, by retry: Infinity or by a flush',
      (name) => {
        const { openWatched, server } = setup()
        const page = openWatched()
        page.setOnline(false)
        page.write(name, { id: 'local', text: 'a' })
        if (name === 'once') page.store.dispatch(page.library.flushRequests())
        expect(server.texts()).toEqual(['a'])
      },
    )
  })

  describe('after a 401', () => {
    async function expired() {
      const browser = setup()
      const page = browser.openWatched()
      browser.server.mood = 401
      page.write('add', { id: 'local', text: 'a' })
      page.write('edit', { id: 'local', text: 'b' })
      page.write('once', { id: 9, text: 'c' })
      await tick(LATENCY)
      browser.server.mood = 'well'
      for (const event of ['focus', 'online']) page.fire(event)
      await tick(ASKING)
      expect([browser.server.texts(), textsOf(page.failed())]).toEqual([['a'], ['a']])
      return { ...browser, page }
    }

    test.each(['retry', 'a new watch', 'a new page'])('%s sends it first', async (how) => {
      const { page, server, openWatched } = await expired()
      if (how === 'retry') page.failed()[0]!.retry()
      else if (how === 'a new watch') page.watch()
      else {
        page.close()
        openWatched()
      }
      await tick(1000)
      expect(server.texts()).toEqual(['a', 'a', 'b', 'c'])
    })

    test('dismiss lets the others go', async () => {
      const { page, server } = await expired()
      page.failed()[0]!.dismiss()
      await tick(1000)
      expect(server.texts()).toEqual(['a', 'c'])
    })

    test('a page that takes it over on a focus sends nothing', async () => {
      const { page, server, openWatched } = await expired()
      const other = openWatched()
      await tick(ASKING)
      page.close()
      other.focus()
      await tick(ASKING)
      expect([server.texts(), textsOf(other.failed())]).toEqual([['a'], ['a']])
    })
  })

  describe('users', () => {
    function withWaitingWrite() {
      const browser = setup()
      const page = browser.openWatched()
      page.setOnline(false)
      page.write('once', { id: 1, text: 'a' })
      return { ...browser, page }
    }

    test('a page goes on sending after its watch has stopped, and no other does', async () => {
      const { page, openWatched, server, items } = withWaitingWrite()
      page.stop()
      openWatched()
      await tick(ASKING)
      page.setOnline(true)
      await tick(ASKING)
      expect([server.texts(), items.size]).toEqual([['a'], 0])
    })

    describe.each(['stored', 'not stored'])('a write that is %s', (what) => {
      test.each(['a clear after the stop', "another user's watch"])(
        'waits for its user after %s',
        async (how) => {
          const { openWatched, server } = setup()
          const page = openWatched()
          page.setOnline(false)
          if (what === 'not stored') page.storage.quota = 0
          page.write('once', { id: 1, text: 'a' })
          if (how === 'a clear after the stop') {
            page.stop()
            page.clear()
          }
          page.watch('bob')
          page.setOnline(true)
          await tick(ASKING)
          expect([server.sent, page.status()]).toEqual([[], 'saved'])
          page.watch('ada')
          await tick(ASKING)
          expect(server.sent).toMatchObject([{ user: 'ada' }])
        },
      )
    })

    test("another user's watch takes them out, even if it lists no write", async () => {
      const { page, server, items } = withWaitingWrite()
      page.stop()
      page.watch('bob', { names: [] })
      page.setOnline(true)
      await tick(ASKING)
      expect([server.sent, page.status(), items.size]).toEqual([[], 'saved', 1])
    })

    test('two watches with different writes leave each other alone', async () => {
      const { open, server } = setup()
      const page = open()
      page.setOnline(false)
      page.watch('ada', { names: ['once'] })
      page.write('once', { id: 1, text: 'a' })
      page.watch('device', { names: ['edit'] })
      page.setOnline(true)
      await tick(ASKING)
      expect(server.texts()).toEqual(['a'])
    })

    test.each(['close', 'crash'] as const)(
      'a new page never says saved before the write of a %s has arrived',
      async (ending) => {
        const { openWatched, server } = setup()
        const last = openWatched()
        last.store.dispatch(last.library.pauseRequests())
        last.write('once', { id: 1, text: 'a' })
        last[ending]()
        await tick(10)
        const page = openWatched()
        const seen = new Set([page.status()])
        page.store.subscribe(() => void (server.texts().length === 0 && seen.add(page.status())))
        await tick(ASKING)
        expect([[...seen], server.texts(), page.status()]).toEqual([['saving'], ['a'], 'saved'])
      },
    )

    test('a watch that StrictMode stops and starts sends what was left once', async () => {
      const { leave, openWatched, server } = setup()
      leave(['once', 'a'], ['once', 'b'])
      const page = openWatched()
      page.stop()
      page.watch()
      await tick(ASKING)
      expect([server.texts(), page.status()]).toEqual([['a', 'b'], 'saved'])
    })

    test("a clear during the watch deletes its own and a closed page's", async () => {
      const { page, leave, items, server } = withWaitingWrite()
      leave(['once', 'b'])
      page.clear()
      page.stop()
      page.setOnline(true)
      await tick(ASKING)
      expect([items.size, server.sent]).toEqual([0, []])
    })
  })
})
