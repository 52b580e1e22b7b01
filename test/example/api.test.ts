import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { afterEach, beforeEach, describe, expect, jest, test } from '@jest/globals'
import { createApi } from '../../example/server/api'

jest.setTimeout(30_000)

let server: Server

beforeEach(async () => {
  server = createServer(createApi()).listen(0, '127.0.0.1')
  await once(server, 'listening')
})

afterEach(async () => {
  server.close().closeAllConnections()
  await once(server, 'close')
})

const send = (path: string, init?: RequestInit) =>
  fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/api/${path}`, init)

async function call(path: string, init?: RequestInit) {
  const response = await send(path, init)
  return { status: response.status, body: await response.json() }
}

const refusal = (status: number, cause: string) => ({
  status,
  body: { error: expect.stringContaining(cause) },
})

test('a search needs only q', async () => {
  const { status, body } = await call('airports?q=lis')
  expect(status).toBe(200)
  expect(body.airports[0]).toMatchObject({ iata: 'LIS', city: 'Lisbon', country: 'Portugal' })
})

test.each([
  ['airports', 400, 'q is missing'],
  [`airports?q=${'a'.repeat(101)}`, 400, 'q is longer'],
  ['airports?q=a&latency=30001', 400, 'latency'],
  ['airports?q=a&latency=-1', 400, 'latency'],
  ['airports?q=a&latency=', 400, 'latency'],
  ['airports?q=a&seed=1.5', 400, 'seed'],
  ['airports?q=a&network=constructor', 400, 'network must be one of'],
  ['export?duration=1e9', 400, 'duration'],
  ['export?stallAt=100', 400, 'stallAt'],
  ['airports?q=a&network=down', 503, 'busy'],
  ['country?name=Atlantis', 400, 'name must be a country'],
  ['notes/other', 404, '/api/notes/trip'],
  ['planes', 404, '/api/airports'],
])('GET %s is a %i that names the cause', async (path, status, cause) => {
  expect(await call(path)).toEqual(refusal(status, cause))
})

test('a wrong method is a 405 that lists the right ones', async () => {
  const response = await send('notes/trip', { method: 'DELETE' })
  expect([response.status, response.headers.get('allow')]).toEqual([405, 'GET, PUT'])
})

describe('the note', () => {
  const note = { text: 'Łódź, 東京 ✈️' }
  const json = JSON.stringify(note)
  const etag = async () => (await send('notes/trip')).headers.get('etag')!
  const put = async (body: string | Buffer, search = '', ifMatch?: string) =>
    call(`notes/trip${search}`, {
      method: 'PUT',
      body: body as BodyInit,
      headers: { 'if-match': ifMatch ?? (await etag()) },
    })

  test.each([
    ['UTF-8', Buffer.from(json)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${json}\r\n`)],
    ['UTF-16LE', Buffer.from(`\ufeff${json}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${json}`, 'utf16le').swap16()],
  ])('is saved from %s', async (_, body) => {
    expect(await put(body)).toEqual({ status: 200, body: note })
    expect((await call('notes/trip')).body).toEqual(note)
  })

  test('may be 2,000 characters, however they are escaped', async () => {
    const { body } = await put(`{"text":"${'\\u6771'.repeat(2000)}"}`)
    expect(body.text).toBe('東'.repeat(2000))
  })

  test('is trimmed, and answered with the ETag that a read then gives', async () => {
    const headers = { 'if-match': await etag() }
    const response = await send('notes/trip', { method: 'PUT', body: '{"text":" a "}', headers })
    expect(await response.json()).toEqual({ text: 'a' })
    expect(response.headers.get('etag')).toBe(await etag())
  })

  test('is not undone by a write with an old ETag, or with none', async () => {
    const old = await etag()
    await put(json)
    const body = '{"text":"old"}'
    expect(await put(body, '', old)).toEqual(refusal(412, 'has changed'))
    expect(await call('notes/trip', { method: 'PUT', body })).toEqual(refusal(428, 'If-Match'))
    expect((await call('notes/trip')).body).toEqual(note)
  })

  test('is not changed by a write that gets a 503', async () => {
    expect((await put(json, '?network=down')).status).toBe(503)
    expect((await call('notes/trip')).body).toEqual({ text: '' })
  })

  test.each([
    ['nothing', '', 'not JSON'],
    ['null', 'null', 'must be an object'],
    ['a number for its text', '{"text":1}', 'text must be'],
    ['too long a text', JSON.stringify({ text: 'a'.repeat(2001) }), 'at most 2000'],
    ['another field', '{"text":"","etag":""}', 'not "etag"'],
    ['Latin-1', Buffer.from('{"text":"é"}', 'latin1'), 'not valid UTF-8'],
    ['a megabyte', ' '.repeat(1_000_000), 'longer than 16384 bytes'],
  ])('refuses %s with a 400', async (_, body, cause) => {
    expect(await put(body)).toEqual(refusal(400, cause))
  })
})

describe('the export', () => {
  test('is every airport, at the length that it declares', async () => {
    const response = await send('export')
    const text = await response.text()
    expect(JSON.parse(text)).toHaveLength(5210)
    expect(Buffer.byteLength(text)).toBe(Number(response.headers.get('content-length')))
  })

  test('stops quietly when its client leaves', async () => {
    const logged = jest.spyOn(console, 'error')
    const closed = once(server, 'request').then(([, response]) => once(response, 'close'))
    const response = await send('export?stallAt=0')
    await response.body!.cancel()
    await closed

    expect((await call('notes/trip')).status).toBe(200)
    expect(logged).not.toHaveBeenCalled()
  })
})

test('a country is exported alone', async () => {
  const { body } = await call('country?name=New+Zealand')
  expect(body).toEqual(Array(38).fill(expect.objectContaining({ country: 'New Zealand' })))
})

describe('the settings', () => {
  const initial = { name: 'Guest', email: 'guest@example.com', homeAirport: 'LIS', version: 1 }
  const sendPatch = (body: unknown, search = '') =>
    call(`settings/guest${search}`, { method: 'PATCH', body: JSON.stringify(body) })
  const patch = (fields: object, search = '') => sendPatch({ version: 1, ...fields }, search)

  test.each([
    [{}, {}],
    [{ name: 'Zoë 東京 ' }, { name: 'Zoë 東京' }],
    [{ email: 'Ada@Example.com ' }, { email: 'ada@example.com' }],
    [{ homeAirport: ' opo' }, { homeAirport: 'OPO' }],
    [{ homeAirport: 'ＯＰＯ' }, { homeAirport: 'OPO' }],
    [{ homeAirport: '' }, { homeAirport: '' }],
  ])('take %j as %j, and keep the other fields', async (fields, tidied) => {
    const merged = { ...initial, ...tidied, version: 2 }
    expect(await patch(fields)).toEqual({ status: 200, body: merged })
    expect((await call('settings/guest')).body).toEqual(merged)
  })

  test('refuse a patch that was made on an old version with a 409', async () => {
    await patch({ name: 'Ada' })
    expect(await patch({ name: 'Old' })).toEqual(refusal(409, 'version 2'))
    expect((await call('settings/guest')).body.name).toBe('Ada')
  })

  test.each([
    [{ name: ' ' }, ['name']],
    [{ name: 'Ada\nLovelace' }, ['name']],
    [{ name: 'Ada', email: 'ada@example' }, ['email']],
    [{ email: 'a b@example.com', homeAirport: 'Lisbon' }, ['email', 'homeAirport']],
  ])('refuse all of %j with a 422 that names %j', async (fields, names) => {
    const { status, body } = await patch(fields)
    expect([status, Object.keys(body.fields)]).toEqual([422, names])
    expect((await call('settings/guest')).body).toEqual(initial)
  })

  test.each([
    [null, 'must be an object'],
    [[], 'must be an object'],
    [{ Name: 'Ada' }, 'not "Name"'],
    [{ constructor: 'Ada' }, 'not "constructor"'],
    [{ name: 'Ada' }, 'version must be'],
    [{ name: null, version: 1 }, 'name must be a string'],
    [{ name: 'a'.repeat(101), version: 1 }, 'at most 100'],
  ])('refuse %j with a 400', async (body, cause) => {
    expect(await sendPatch(body)).toEqual(refusal(400, cause))
  })

  test('are not changed by a patch that gets a 503', async () => {
    expect((await patch({ name: 'Ada' }, '?network=down')).status).toBe(503)
    expect((await call('settings/guest')).body).toEqual(initial)
  })
})

describe('the to-do list', () => {
  const tent = { id: 'tent', text: 'Tent', done: false }
  const write = (method: string, path: string, body?: unknown) =>
    call(`todos${path}`, { method, body: JSON.stringify(body) })
  const added = async () => (await call('todos')).body.slice(3)

  test('adds, marks and deletes, and takes each twice as once', async () => {
    for (const [method, path, body, rows] of [
      ['POST', '', tent, [tent]],
      ['PATCH', '/tent', { done: true }, [{ ...tent, done: true }]],
      ['DELETE', '/tent', undefined, []],
    ] as const) {
      expect((await write(method, path, body)).status).toBe(200)
      expect((await write(method, path, body)).status).toBe(200)
      expect(await added()).toEqual(rows)
    }
  })

  test('makes the id, and answers a repeated Idempotency-Key without acting again', async () => {
    const send = (key: string, method: string, path: string, body?: unknown) =>
      call(`todos${path}`, {
        method,
        body: JSON.stringify(body),
        headers: { 'Idempotency-Key': key },
      })
    const add = () => send('add', 'POST', '', { text: 'Kite', done: false })
    const { body: kite } = await add()
    expect((await add()).body).toEqual(kite)
    expect((await call('todos/open')).body).toEqual(['passport', 'plants', kite.id])

    await send('tick', 'PATCH', `/${kite.id}`, { done: true })
    await send('untick', 'PATCH', `/${kite.id}`, { done: false })
    await send('tick', 'PATCH', `/${kite.id}`, { done: true })
    expect(await added()).toEqual([{ id: expect.any(String), text: 'Kite', done: false }])
    await send('delete', 'DELETE', `/${kite.id}`)
  })

  test.each([
    ['POST', '', { ...tent, id: 'a/b' }, 400, 'id must be'],
    ['POST', '', { ...tent, text: ' ' }, 400, 'blank'],
    ['POST', '', { ...tent, text: 'a'.repeat(101) }, 400, 'at most 100'],
    ['POST', '', { ...tent, done: 'no' }, 400, 'true or false'],
    ['POST', '?network=down', tent, 503, 'busy'],
    ['PATCH', '/flight', { text: 'Tent' }, 400, 'not "text"'],
    ['PATCH', '/tent', { done: true }, 404, 'not on the list'],
  ])('refuses %s %s %j with a %i', async (method, path, body, status, cause) => {
    expect(await write(method, path, body)).toEqual(refusal(status, cause))
    expect(await added()).toEqual([])
  })

  test('is full at 50 rows', async () => {
    for (let id = 3; id < 50; id++) await write('POST', '', { ...tent, id: String(id) })
    expect(await write('POST', '', tent)).toEqual(refusal(422, 'full'))
    expect(await added()).toHaveLength(47)
  })
})

test('each checklist keeps its own ticks, and takes only true or false for a known name', async () => {
  const patch = (changes: object) =>
    call('checklists/a', { method: 'PATCH', body: JSON.stringify(changes) })
  await patch({ Passport: true })
  expect(await patch({ Tickets: 'yes' })).toEqual(refusal(400, 'true or false'))
  expect(await patch({ Skis: true })).toEqual(refusal(400, 'Skis'))
  expect((await call('checklists/a')).body).toMatchObject({ Passport: true, Tickets: false })
  expect((await call('checklists/b')).body).toMatchObject({ Passport: false })
})
