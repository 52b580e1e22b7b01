// The app that a contender is a guest in. A contender that has a Redux store shares it with the app.

/* global document */
import { configureStore } from '@reduxjs/toolkit'
import { createElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Provider, useSelector } from 'react-redux'
import { range } from '../workloads/range.js'

const SELECTORS = 300

/** @param {boolean} [isInApp] Without it the app has no state and no components of its own. */
export function createApp(isInApp) {
  const main = document.querySelector('main')
  const root = createRoot(main)
  const ids = range(isInApp ? SELECTORS : 0)
  const labels = ids.map((id) => `Label ${id}`)
  let ownPart

  function Label({ id }) {
    const label = useSelector((state) => (app.selectorCalls++, state.labels[id]))
    return createElement('span', null, label)
  }

  const app = {
    main,
    selectorCalls: 0,
    reducers: isInApp ? { labels: () => labels } : {},
    /** @param {import('redux').Store} [store] The contender's, which has `reducers`. */
    mount(store) {
      if (!isInApp) return
      const children = ids.map((id) => createElement(Label, { key: id, id }))
      store ??= configureStore({ reducer: app.reducers })
      ownPart = createElement(Provider, { store }, children)
      flushSync(() => app.show(null))
    },
    show: (guest) => root.render(createElement('div', null, ownPart, guest)),
    unmount: () => root.unmount(),
  }
  return app
}
