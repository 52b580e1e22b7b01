/** @jest-environment jest-fixed-jsdom */
import { expect, test } from '@jest/globals'
import { act, renderHook } from '@testing-library/react'
import type { AppProps } from 'next/app'
import { RouterContext } from 'next/dist/shared/lib/router-context.shared-runtime'
import mitt from 'next/dist/shared/lib/mitt'
import type { NextRouter } from 'next/router'
import { StrictMode, type ReactNode } from 'react'
import { advance } from '../support/hooks'
import { hydratePage } from '../support/hydrate'
import { withScreens } from '../support/screen'
import { setupStore } from '../support/store'
import { App, loadProduct, Product, wrapper } from './pagesRouter'

process.env.NEXT_PUBLIC_API = '/api'
const { api, reply, takeErrors } = withScreens()

const router = { events: mitt() } as NextRouter
const pathOf = (id: string) => `/api/product?id=${id}`

function Router({ children }: { children: ReactNode }) {
  return <RouterContext.Provider value={router}>{children}</RouterContext.Provider>
}

/** The app, with the props that Next hands it after a server has loaded this product. */
async function serve(id: string, name: string) {
  const { store } = setupStore()
  store.dispatch(loadProduct(id))
  await reply(pathOf(id), { name })
  api.calls.pop()
  const initialState = JSON.parse(JSON.stringify(store.getState()))
  const props = { Component: Product, router, __N_SSP: true, pageProps: { id, initialState } }
  return (
    <StrictMode>
      <Router>
        <App {...(props as unknown as AppProps)} />
      </Router>
    </StrictMode>
  )
}

/** The wrapper keeps one store for the browser, so each test takes products of its own. */
async function open(id: string, name: string) {
  const app = await serve(id, name)
  const page = await hydratePage(app, () => app, takeErrors)
  return {
    ...page,
    async navigate(id: string, name: string) {
      const next = await serve(id, name)
      router.events.emit('routeChangeStart')
      await page.update(next)
      // The wrapper dispatches during a render, which React reports for any subscriber.
      expect(takeErrors().filter((error) => !error.includes('while rendering'))).toEqual([])
    },
  }
}

function browserStore() {
  return renderHook(() => wrapper.useWrappedStore({}).store, { wrapper: Router }).result.current
}

test("the first page hydrates with the server's data, and asks for nothing", async () => {
  const page = await open('1', 'Kettle')
  await advance(1000)
  expect([page.html, page.now()]).toEqual(['Kettle', 'Kettle'])
  expect(page.mismatches).toEqual([])
  expect(api.calls).toEqual([])
})

test("on a navigation the server's data wins for a key at rest", async () => {
  const page = await open('2', 'Pan')
  await page.navigate('3', 'Pot')
  expect(page.now()).toBe('Pot')
  await page.navigate('2', 'New pan')
  expect(page.now()).toBe('New pan')
  await page.navigate('2', 'Newer pan')
  expect(page.now()).toBe('Newer pan')
  expect(api.calls).toEqual([])
})

test('a key that runs during a navigation stays pending, and gets its own result', async () => {
  const page = await open('4', 'Cup')
  const store = browserStore()
  act(() => void store.dispatch(loadProduct('5')))
  await page.navigate('5', 'Mug')
  expect(loadProduct.select(store.getState(), '5')).toMatchObject({
    status: 'pending',
    isStale: true,
  })
  expect(page.now()).toBe('Mug')
  await reply(pathOf('5'), { name: 'New mug' })
  expect(page.now()).toBe('New mug')
  expect(api.calls).toHaveLength(1)
})
