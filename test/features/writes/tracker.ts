// An issue tracker over a model server with latency, whose ids the server makes.

import { createRequest, createWrite, type WriteOptions } from 'redux-keep-latest'
import { setupStore, tick } from '../../support/store'

export interface Issue {
  id: string | number
  title: string
  isClosed?: boolean
  parent?: string | number
}

export const httpError = (status: number) => Object.assign(new Error(`HTTP ${status}`), { status })

type Patch = Partial<Issue> & Pick<Issue, 'id'>

export function setupTracker(options: Pick<WriteOptions<Patch>, 'key' | 'keyBy' | 'retry'> = {}) {
  const server = {
    issues: [
      { id: 1, title: 'one' },
      { id: 2, title: 'two' },
    ] as Issue[],
    /** Each write as it arrives, such as "patch 1". */
    log: [] as string[],
    keys: [] as string[],
    readTime: 100,
    writeTime: 100,
    /** Gives the error that a write ends in, if any. */
    fail: (_line: string): unknown => undefined,
  }
  const read = async <Result>(
    get: () => Result,
    { delay }: { delay: (ms: number) => Promise<void> },
  ) => {
    const result = JSON.parse(JSON.stringify(get())) as Result
    await delay(server.readTime)
    return result
  }
  const write =
    <Arg extends Patch>(verb: string, apply: (arg: Arg) => unknown) =>
    async (arg: Arg, api: { delay: (ms: number) => Promise<void>; idempotencyKey: string }) => {
      const line = `${verb} ${arg.id}${arg.parent ? ` under ${arg.parent}` : ''}`
      server.log.push(line)
      server.keys.push(api.idempotencyKey)
      await api.delay(server.writeTime)
      const error = server.fail(line)
      if (error) throw error
      return { ...(apply(arg) as Issue) }
    }

  const matches = (issue: Issue, filter = '') => !issue.isClosed && issue.title.includes(filter)
  const list = createRequest('list', (filter: string, api) =>
    read(() => server.issues.filter((it) => matches(it, filter)), api),
  )
  const one = createRequest(
    'one',
    (id: Issue['id'], api) => read(() => server.issues.find((it) => it.id === id)!, api),
    { keyBy: (id) => id },
  )
  const count = createRequest('count', (_: void, api) =>
    read(() => server.issues.filter((it) => matches(it)).length, api),
  )

  const add = createWrite(
    'add',
    write('add', (issue: Issue) => {
      server.issues.push({ ...issue, id: server.issues.length + 1 })
      return server.issues.at(-1)
    }),
    {
      ...options,
      creates: 'id',
      optimisticUpdates: (issue, update) => {
        update(list, (issues, filter) => void (matches(issue, filter) && issues.push(issue)))
        update(count, (count) => count + 1)
      },
    },
  )
  const patch = createWrite(
    'patch',
    write('patch', (changes: Patch) =>
      Object.assign(
        server.issues.find(({ id }) => id === changes.id)!,
        changes,
      ),
    ),
    {
      ...options,
      optimisticUpdates: (changes, update) => {
        update(one, changes.id, (issue) => ({ ...issue, ...changes }))
        update(list, (issues) =>
          issues
            .map((it) => (it.id === changes.id ? { ...it, ...changes } : it))
            .filter((it) => !it.isClosed),
        )
        if (changes.isClosed) update(count, (count) => count - 1)
      },
    },
  )

  const context = setupStore()
  const { store, dispatch } = context
  return {
    ...context,
    ...{ server, list, one, count, add, patch },
    async load() {
      for (const action of [list(''), one(1), count()]) dispatch(action)
      await tick(server.readTime)
    },
    /** The list, as "id:title id:title". */
    rows: () =>
      list
        .select(store.getState())
        .data?.map(({ id, title }) => `${id}:${title}`)
        .join(' '),
  }
}
