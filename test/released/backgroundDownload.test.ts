import { expect, test } from '@jest/globals'
import { whenIdle } from 'redux-keep-latest'
import { withFakeClock } from '../support/clock'
import { until, withOwnOrigin } from '../support/server'
import { setupStore, tick } from '../support/store'
import { loadCatalogue, startUp } from './backgroundDownload'

const server = withOwnOrigin()
withFakeClock()

async function start() {
  const { store, dispatch } = setupStore({ defaults: { timeout: 3000 } })
  const started = startUp(dispatch)
  await server.next()
  await server.next()
  const to = (path: string) => server.exchanges.find(({ url }) => url.pathname === path)!
  to('/api/profile').reply({ name: 'test' })
  expect(await started).toEqual({ name: 'test' })
  const status = () => loadCatalogue.select(store.getState())
  return { dispatch, status, download: to('/api/catalogue') }
}

test('10,000 rows arrive over 20 s, with progress, after start-up is over', async () => {
  const { dispatch, status, download } = await start()
  const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, name: `Café ${id}` }))
  const bytes = Buffer.from(JSON.stringify(rows))
  const total = bytes.length
  download.response.writeHead(200, { 'content-length': total }).flushHeaders()
  await until(() => status().progress)

  for (let second = 0; second < 20; second++) {
    await tick(1000)
    expect(status().status).toBe('pending')
    const { loaded } = status().progress!
    download.response.write(bytes.subarray((total * second) / 20, (total * (second + 1)) / 20))
    await until(() => status().progress!.loaded > loaded)
  }
  await dispatch(whenIdle())
  expect(status()).toMatchObject({ status: 'fulfilled', progress: { loaded: total, total } })
  expect(status().data).toEqual(rows)
})

test('a download that falls silent for 5 s is started again', async () => {
  const { dispatch, status, download } = await start()
  await tick(5300)
  await download.closed()
  ;(await server.next()).reply([])
  await dispatch(whenIdle())
  expect(status()).toMatchObject({ status: 'fulfilled', attempt: 2 })
})
