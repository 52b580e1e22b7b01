import { combineSlices, configureStore, createSlice, nanoid } from '@reduxjs/toolkit'
import type { PayloadAction, Store } from '@reduxjs/toolkit'
import { clearRequests, createRequestMiddleware, requestsSlice } from 'redux-keep-latest'
import { emptyChecklist, type Checklist } from '../../../common/api'
import { api, patchAndUndo, patchList } from './contenders'
import { setConditions, type Conditions } from './seededFetch'

export interface Click {
  changes: Checklist
  status: 'open' | 'saved' | 'failed'
}

/** The user's clicks, by which the screen is judged. */
const clicks = createSlice({
  name: 'clicks',
  initialState: [] as Click[],
  reducers: {
    made: (state, { payload }: PayloadAction<Checklist>) => [
      ...state,
      { changes: payload, status: 'open' },
    ],
    ended: (state, { payload: [index, status] }: PayloadAction<[number, Click['status']]>) =>
      state.map((click, at) => (at === index ? { ...click, status } : click)),
  },
})

const reducer = combineSlices(requestsSlice, api, clicks)

export type SideState = ReturnType<typeof reducer>

/** One side of the comparison, from an empty list on. */
export interface Side {
  id: string
  store: Store<SideState>
  change: (changes: Checklist) => void
  end: () => void
}

/** The list with each click in it that has not failed. */
export function intended(all: Click[]): Checklist {
  return all.reduce(
    (list, { changes, status }) => (status === 'failed' ? list : { ...list, ...changes }),
    emptyChecklist,
  )
}

export function createSide(way: 'recipe' | 'write', conditions: Conditions): Side {
  const id = nanoid()
  const store = configureStore({
    reducer,
    middleware: (getDefault) =>
      getDefault().prepend(createRequestMiddleware()).concat(api.middleware),
    devTools: { name: `With RTK Query: ${way}` },
  })
  const { dispatch } = store
  // So the page asks for nothing until the first click.
  dispatch(
    api.util.upsertQueryEntries([{ endpointName: 'getList', arg: id, value: emptyChecklist }]),
  )

  return {
    id,
    store,
    change: (changes) => {
      const index = store.getState().clicks.length
      if (index === 0) setConditions(id, conditions)
      dispatch(clicks.actions.made(changes))
      const arg = { id, changes }
      const sent = way === 'write' ? dispatch(patchList(arg)) : dispatch(patchAndUndo.initiate(arg))
      sent.unwrap().then(
        () => dispatch(clicks.actions.ended([index, 'saved'])),
        () => dispatch(clicks.actions.ended([index, 'failed'])),
      )
    },
    end: () => {
      dispatch(clearRequests())
      dispatch(api.util.resetApiState())
      setConditions(id, undefined)
    },
  }
}
