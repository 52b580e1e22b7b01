// Three devices that edit one record on a model server, and the properties that they should keep.

import { jest } from '@jest/globals'
import { configureStore } from '@reduxjs/toolkit'
import type * as Root from 'redux-keep-latest'
import type * as Autosave from 'redux-keep-latest/autosave'
import type { PageEvent } from '../../../src/base/page'
import { tick } from '../../support/store'
import { fakeStorage } from '../autosave/browser'

export const fields = ['title', 'body'] as const
type Field = (typeof fields)[number]
type Value = string | number | null | undefined
type Note = Partial<Record<Field, Value>> & { version: number }

/** What a user can type. `retouch` adds a space to what shows, so that the two are alike, and `undo` gives an earlier value. */
export type Typing = 'text' | 'number' | 'date' | 'empty' | 'null' | 'retouch' | 'undo'

/** What becomes of one request. A `late` write is applied after its timeout. */
export type Fate = 'quick' | 'slow' | 'unavailable' | 'answerLost' | 'late'

export interface Setup {
  checksVersion: boolean
  method: 'PATCH' | 'PUT'
  answer: 'record' | 'receipt' | '204'
  alters: keyof typeof alterations
  /** Whether it leaves out a field that is `null` or `''`. */
  dropsNulls?: boolean
  /** Each load comes from a replica that lags by up to this many milliseconds. */
  lag?: number
  trustFor?: number | undefined
  authors: 1 | 3
  /** Those of the first requests, in order. All later ones are quick. */
  fates: Fate[]
}

export const properties = {
  lost: 'no edit is dropped before the server has had it',
  blind: 'no write lands on a value that its author never saw',
  soleConflict: 'a sole author has no conflict',
  savedEarly: 'saved means that the server has had each edit, and that its record shows',
  soleUndone: "a sole author's last edits stay on screen, and are what the server ends with",
  stuck: 'nothing loops or sticks',
}
export type Property = keyof typeof properties

/** A copy of the library with a page of its own. The real page is one for the whole process. */
function loadLibrary() {
  const watchers = new Set<(event: PageEvent) => void>()
  let library!: typeof Root & typeof Autosave
  jest.isolateModules(() => {
    jest.doMock('../../../src/base/page', () => ({
      isHidden: () => false,
      askBeforeLeaving: () => () => undefined,
      watchPage: (watcher: (event: PageEvent) => void) => {
        watchers.add(watcher)
        return () => watchers.delete(watcher)
      },
    }))
    library = {
      ...jest.requireActual<typeof Root>('../../../src/index'),
      ...jest.requireActual<typeof Autosave>('../../../src/autosave'),
    }
  })
  const fire = (event: PageEvent) => {
    for (const watcher of [...watchers]) watcher(event)
  }
  return { ...library, fire }
}

const libraries = [0, 1, 2].map(loadLibrary)

const alterations = {
  nothing: (text: string) => text,
  trims: (text: string) => text.trim(),
  lowerCases: (text: string) => text.toLowerCase(),
  normalises: (text: string) => {
    if (/^\d{4}-/.test(text)) return new Date(text.trim().toUpperCase()).toJSON()
    return /^\d/.test(text) ? Number(text) : text.trim().normalize()
  },
}

/** Every new text is unique, and stays so when the server alters it. */
const normal = (value: Value) => String(alterations.normalises(String(value ?? ''))).toLowerCase()
const isBad = (value: Value) => String(value).startsWith('Bad')
const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms))
const failure = (status?: number) => Object.assign(new Error('failed'), { status })

export function createWorld(setup: Setup) {
  const broken = new Set<Property>()
  const reached = new Set<string>()
  const check = (property: Property, holds: boolean) => void (holds || broken.add(property))

  let record: Note = { title: 'first title', body: 'first body', version: 1 }
  const history = [{ record, at: -Infinity }]
  const applied = new Set<string>()
  const fates = [...setup.fates]
  let requests = 0
  let typed = 0
  const typedOver = new Map<Field, Value>()

  function alter(value: Value) {
    const altered = typeof value === 'string' ? alterations[setup.alters](value) : value
    return setup.dropsNulls && (altered ?? '') === '' ? undefined : altered
  }

  /** Loads go to three replicas in turn. None is older than `since`. */
  function read(since: number) {
    const time = Math.max(since, Date.now() - ((setup.lag ?? 0) * (1 + (requests % 3))) / 3)
    const found = history.filter(({ at }) => at <= time).pop()!.record
    if (found !== record) reached.add('lagging')
    return found
  }

  function write(body: Partial<Note>, version: number, seen: Set<string>) {
    if (setup.checksVersion && version !== record.version) {
      reached.add('412')
      throw failure(412)
    }
    if (fields.some((field) => isBad(body[field]))) throw failure(422)
    record = { ...record, version: record.version + 1 }
    for (const field of fields) {
      const text = body[field]
      if (text === undefined) continue
      if (normal(text) !== normal(record[field])) check('blind', seen.has(normal(record[field])))
      record[field] = alter(text)
      if (record[field] === undefined) Reflect.deleteProperty(record, field)
      applied.add(normal(text))
    }
    history.push({ record, at: Date.now() })
    return { record, receipt: { ok: true }, 204: undefined }[setup.answer]
  }

  function createDevice(library: (typeof libraries)[number]) {
    const items = new Map<string, string>()
    /** The texts that its user has typed over, typed, or chosen to overwrite. */
    const seen = new Set<string>()
    /** The last edit of each field, unless the user has given it up. */
    const edits = new Map<Field, Value>()
    const areApplied = (texts: Iterable<Value>) =>
      [...texts].every((text) => applied.has(normal(text)))
    /** A page that finds nothing stored cannot know of earlier saves, so it is spared their lag. */
    let knowsSince = -Infinity
    const device = { isOnline: true, seen, edits, items, areApplied, library, page: openPage() }

    function openPage() {
      let isOpen = true
      if (![...items.values()].some((text) => text.startsWith('{'))) knowsSince = Date.now()

      async function request<Result>(act: () => Result) {
        requests++
        if (!isOpen || !device.isOnline) throw failure()
        const fate = fates.shift() ?? 'quick'
        await sleep({ slow: 2000, late: 40_000 }[fate as string] ?? 50)
        if (fate === 'unavailable') throw failure(503)
        const result = act()
        reached.add(fate)
        await sleep(fate === 'slow' ? 2000 : 50)
        if (fate === 'answerLost' || !device.isOnline) throw failure()
        return result
      }

      const note = library.createDraft('note', {
        trustFor: setup.trustFor,
        load: (_id: number) => request(() => read(knowsSince)),
        save: ({ changes, value, base }) => {
          const seenSoFar = new Set(seen)
          const body = setup.method === 'PUT' ? value : changes
          return request(() => write(body, base.version, seenSoFar))
        },
      })
      const errors: unknown[] = []
      const onError = (error: unknown) => errors.push(error)
      const store = configureStore({
        reducer: { keepLatest: library.requestsSlice.reducer },
        middleware: (getDefault) =>
          getDefault({ immutableCheck: false, serializableCheck: false }).prepend(
            library.createRequestMiddleware({ onError, warnings: false }),
          ),
      })
      const storage = fakeStorage(items)
      const view = () => note.select(store.getState(), 1)
      let stop = () => {}

      function inspect() {
        const { value, base, status } = view()
        reached.add(status)
        if (setup.authors === 1) check('soleConflict', status !== 'conflict')
        if (status === 'saved') check('savedEarly', areApplied(edits.values()))
        for (const field of status === 'saved' ? fields : []) {
          check('savedEarly', normal(value![field]) === normal(base![field]))
        }
        for (const [field, text] of value ? edits : []) {
          check('lost', value![field] === text || areApplied([text]))
          if (setup.authors === 1) check('soleUndone', normal(value![field]) === normal(text))
        }
      }

      return {
        note,
        view,
        errors,
        dispatch: store.dispatch,
        isOpen: () => isOpen,
        start() {
          stop = library.watchAutosaves(store, { saves: [note], storage, onError })
          store.dispatch(note.load(1))
          if (note.selectUnsaved(store.getState()).length > 0) reached.add('restored')
          store.subscribe(() => isOpen && inspect())
        },
        /** What it has sent travels on. Nothing else of it is heard again. */
        end() {
          isOpen = false
          storage.items = new Map()
          stop()
          store.dispatch(library.clearRequests())
          if (errors.length > 0) throw errors[0]
        },
      }
    }

    device.page.start()
    return Object.assign(device, {
      reopen() {
        device.page = openPage()
        device.page.start()
      },
    })
  }

  const devices = libraries.map(createDevice)
  type Device = (typeof devices)[number]

  /** A move of the user at one device. At a closed one it opens the page. */
  const at =
    <Args extends unknown[]>(act: (device: Device, ...args: Args) => unknown) =>
    (index: number, ...args: Args) => {
      const device = devices[index % setup.authors]!
      if (device.page.isOpen()) act(device, ...args)
      else device.reopen()
    }

  function settle({ page, seen, edits }: Device, keepsMine: boolean) {
    for (const { field, theirs } of page.view().conflicts) {
      if (keepsMine) seen.add(normal(theirs))
      else edits.delete(field as Field)
    }
    page.dispatch(keepsMine ? page.note.keepMine(1) : page.note.keepTheirs(1))
  }

  function type(
    { page, seen, edits }: Device,
    field: Field,
    isRefused: boolean,
    typing: Typing = 'text',
  ) {
    const { value } = page.view()
    if (!value) return
    const texts = {
      text: `Te\u0301xt ${++typed} `,
      number: `${typed}.50`,
      date: `${2000 + typed}-03-01T12:00+01:00`,
      empty: '',
      null: null,
      undo: typedOver.get(field) ?? '',
      retouch: `${value[field] ?? ''} `,
    }
    const text = isRefused ? `Bad ${typed} ` : texts[typing]
    // That would be no edit.
    if (text === value[field]) return
    typedOver.set(field, value[field])
    seen.add(normal(value[field])).add(normal(text))
    // Until the store has the new text, it rightly shows the old one.
    edits.delete(field)
    page.dispatch(page.note.edit(1, { [field]: text }))
    edits.set(field, text)
  }

  const moves = {
    wait: (ms: number) => tick(ms),
    type: at(type),
    settle: at(settle),
    saveNow: at(async ({ page, edits, areApplied }) => {
      const texts = new Map(edits)
      if (!(await page.dispatch(page.note.saveNow(1)))) return
      const kept = [...texts].filter(([field, text]) => edits.get(field) === text)
      check('savedEarly', areApplied(kept.map(([, text]) => text)))
    }),
    reload: at(({ page }) => page.dispatch(page.note.load(1))),
    hide: at(({ library }) => library.fire('hidden')),
    focus: at(({ library }) => library.fire('focused')),
    connect: at((device, isOnline: boolean) => {
      device.isOnline = isOnline
      device.library.fire(isOnline ? 'online' : 'offline')
    }),
    close: at(({ library, page }, hidesFirst: boolean) => {
      if (hidesFirst) library.fire('hidden')
      library.fire('closing')
      page.end()
    }),
  }

  /** With a sound network and no help from the users, all must come to rest. */
  async function rest() {
    await tick(120_000)
    const before = requests
    await tick(120_000)
    check('stuck', requests === before)
    for (const { page, edits } of devices) {
      const { status, error } = page.view()
      // A replica that hides someone else's save makes two 412s look like a refusal.
      const isMisled = !!setup.lag && setup.authors > 1 && error?.status === 412
      const mayBeRefused = status === 'refused' && ([...edits.values()].some(isBad) || isMisled)
      check('stuck', status === 'saved' || status === 'conflict' || mayBeRefused)
    }
  }

  async function heal() {
    fates.length = 0
    for (const device of devices) {
      device.isOnline = true
      if (!device.page.isOpen()) device.reopen()
    }
    await tick(60_000)
    // A first load that failed is not tried again by itself unless there are edits.
    for (const { page } of devices) if (!page.view().value) page.dispatch(page.note.load(1))
    await rest()

    for (const device of devices) {
      for (const [field, text] of [...device.edits]) if (isBad(text)) type(device, field, false)
      // So that its user chooses against the server's present values.
      device.page.dispatch(device.page.note.load(1))
      await tick(20_000)
      settle(device, true)
      if (setup.lag && setup.authors > 1) void device.page.dispatch(device.page.note.saveNow(1))
      await tick(20_000)
      check('stuck', device.page.view().status === 'saved' && device.items.size === 0)
    }
    check('stuck', jest.getTimerCount() === 0)
    for (const [field, text] of setup.authors === 1 ? devices[0]!.edits : []) {
      check('soleUndone', record[field] === alter(text))
    }
  }

  function end() {
    for (const { page } of devices) if (page.isOpen()) page.end()
    jest.clearAllTimers()
  }

  return { moves, heal, end, broken, reached }
}
