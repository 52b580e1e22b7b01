// pagesRouter.tsx
import { configureStore, createAction, type Reducer } from '@reduxjs/toolkit'
import type { AppProps } from 'next/app'
import { createWrapper, HYDRATE } from 'next-redux-wrapper'
import { useState } from 'react'
import { Provider } from 'react-redux'
import { clearRequests, createRequest, createRequestMiddleware, fetchJson } from 'redux-keep-latest'
import { mergeRequests, requestsSlice, type RequestsState } from 'redux-keep-latest'
import { useRequest } from 'redux-keep-latest/react'

// In store.ts
const hydrate = createAction<{ keepLatest: unknown }>(HYDRATE)

const keepLatest: Reducer<RequestsState> = (state, action) =>
  hydrate.match(action)
    ? mergeRequests(state, action.payload.keepLatest, { isNewer: true })
    : requestsSlice.reducer(state, action)

export const wrapper = createWrapper(() =>
  configureStore({
    reducer: { keepLatest },
    middleware: (getDefault) => getDefault().prepend(createRequestMiddleware()),
  }),
)

// In pages/_app.tsx, as its default export
export function App({ Component, ...rest }: AppProps) {
  const { store, props } = wrapper.useWrappedStore(rest)
  const [serverState] = useState(store.getState)
  return (
    <Provider store={store} serverState={serverState}>
      <Component {...props.pageProps} />
    </Provider>
  )
}

// In pages/products/[id].tsx, with Product as its default export
export const loadProduct = createRequest(
  'loadProduct',
  (id: string, { signal }) =>
    fetchJson<{ name: string }>(`${process.env.NEXT_PUBLIC_API}/product`, {
      query: { id },
      signal,
    }),
  { keyBy: (id) => id },
)

export const getServerSideProps = wrapper.getServerSideProps((store) => async ({ params }) => {
  const id = String(params?.id)
  const ending = await store.dispatch(loadProduct(id, { deadline: 2000 }))
  if (!loadProduct.fulfilled.match(ending)) store.dispatch(clearRequests(loadProduct.keyOf(id)))
  return { props: { id } }
})

export function Product({ id }: { id: string }) {
  const { data, error } = useRequest(loadProduct, id, { refetchOnMount: false })
  return <h1>{data?.name ?? (error ? 'Not available' : 'Loading…')}</h1>
}
