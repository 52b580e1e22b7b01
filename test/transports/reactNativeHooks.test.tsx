/** @jest-environment jest-fixed-jsdom */
import './reactNativeGlobals'
import { expect, test } from '@jest/globals'
import { act, renderHook } from '@testing-library/react'
import { Provider } from 'react-redux'
import { useRequest } from 'redux-keep-latest/react'
import { withFakeClock } from '../support/clock'
import { manualRequest, setupStore } from '../support/store'

withFakeClock()

function mount(signal?: AbortSignal) {
  const { store, log } = setupStore()
  const { request, call } = manualRequest()
  const hook = renderHook(() => useRequest(request, 'a', { signal }), {
    wrapper: ({ children }) => <Provider store={store}>{children}</Provider>,
  })
  return { ...hook, call, log }
}

test('useRequest shows its result, and aborts on unmount', async () => {
  const { result, unmount, call, log } = mount()
  await act(() => call('a').resolve())
  expect(result.current.data).toBe('result a')

  act(() => void result.current.refetch())
  unmount()
  expect(log().at(-1)).toBe('aborted a cancelled')
  expect(call('a').api.signal).toBeInstanceOf(AbortSignal)
  expect(call('a').api.signal).not.toHaveProperty('reason')
})

test("useRequest follows the caller's signal", () => {
  const controller = new AbortController()
  const { result } = mount(controller.signal)
  act(() => controller.abort())
  expect(result.current.status).toBe('aborted')
})
