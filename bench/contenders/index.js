// The contenders that run in Node. Each is loaded on demand, so that a process holds the code of one only.

const from = (path, name) => async () => (await import(path))[name]

/** These do the job of job.js. */
export const runners = {
  floor: { label: 'floor', load: from('./floor.js', 'floor') },
  keepLatest: {
    label: '`keepLatest`',
    load: async () => (await import('./ours.js')).withPolicy('keepLatest'),
  },
  takeLatest: {
    label: '`takeLatest`',
    load: async () => (await import('./ours.js')).withPolicy('takeLatest'),
  },
  thunk: { label: '`createAsyncThunk`', load: from('./thunk.js', 'thunk') },
  listener: { label: 'RTK listener', load: from('./listener.js', 'listener') },
  saga: { label: 'redux-saga', load: from('./saga.js', 'saga') },
  observable: {
    label: 'redux-observable',
    load: from('./observable.js', 'observable'),
  },
}

/** These do the job of hooks/row.js. */
export const hooks = {
  ourHook: { label: 'this library', load: from('./hooks/ours.js', 'plain') },
  tanstackHook: { label: 'TanStack Query', load: from('./hooks/tanstack.js', 'plain') },
  swrHook: { label: 'SWR', load: from('./hooks/swr.js', 'plain') },
}

/** This does the job of tables/table.js. */
export const tables = {
  ourTable: { label: 'this library', load: from('./tables/ours.js', 'table') },
}

export const contenders = { ...runners, ...hooks, ...tables }

/** @typedef {keyof typeof contenders} Name */

/** @type {Name[]} */
export const peers = ['thunk', 'listener', 'saga', 'observable']
