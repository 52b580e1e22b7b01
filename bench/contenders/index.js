/** Each contender is loaded on demand, so that a process holds the code of one only. */
export const contenders = {
  floor: { label: 'floor', load: async () => (await import('./floor.js')).floor },
  keepLatest: {
    label: 'ours, `keepLatest`',
    load: async () => (await import('./ours.js')).withPolicy('keepLatest'),
  },
  takeLatest: {
    label: 'ours, `takeLatest`',
    load: async () => (await import('./ours.js')).withPolicy('takeLatest'),
  },
  slice: {
    label: 'ours, with `requestsSlice`',
    load: async () => (await import('./ours.js')).withSlice,
  },
  thunk: { label: '`createAsyncThunk`', load: async () => (await import('./thunk.js')).thunk },
  listener: { label: 'RTK listener', load: async () => (await import('./listener.js')).listener },
  saga: { label: 'redux-saga', load: async () => (await import('./saga.js')).saga },
  observable: {
    label: 'redux-observable',
    load: async () => (await import('./observable.js')).observable,
  },
  query: { label: 'RTK Query', load: async () => (await import('./query.js')).query },
}

/** @typedef {keyof typeof contenders} Name */

/** @type {Name[]} */
export const peers = ['thunk', 'listener', 'saga', 'observable']
