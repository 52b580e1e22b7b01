import { expect, test } from '@jest/globals'
import { airports, searchAirports } from '../../example/server/airports'

const codes = (query: string) => searchAirports(query).airports.map(({ iata }) => iata)

test('the list has 5,210 airports, each with its own id, a name and a country', () => {
  expect(new Set(airports.map(({ id }) => id)).size).toBe(5210)
  expect(airports.filter(({ name, country }) => !name || !country)).toEqual([])
})

test.each([
  ['LISBON', 'LIS'],
  ['sao paulo', 'GRU'],
  ['SÃO PAULO', 'GRU'],
  ['Zu\u0308rich', 'ZRH'],
  ['tromso', 'TOS'],
  ['TROMSØ', 'TOS'],
  ['lodz wladyslaw', 'LCJ'],
  ['isafjordur', 'IFJ'],
  ['diyarbakir', 'DIY'],
  ['İSTANBUL', 'IST'],
  ['ohare', 'ORD'],
  ['O’Hare', 'ORD'],
  ['ｏｓｌｏ', 'OSL'],
  ['  portugal,   faro ', 'FAO'],
  ['egll', 'LHR'],
])('"%s" finds %s', (query, code) => {
  expect(codes(query)).toContain(code)
})

test.each([
  ['ß', 'ss'],
  ['æ', 'ae'],
])('a city with %s is found by typing %s', (letter, plain) => {
  const airport = airports.find(({ city }) => city.includes(letter))!
  expect(searchAirports(airport.city.replaceAll(letter, plain)).airports).toContain(airport)
})

test('an exact code comes first, then the cities that begin with the query', () => {
  expect(codes('los')[0]).toBe('LOS')
  expect(searchAirports('los').airports[1]!.city).toMatch(/^Los/)
})

test('a broad query gives six airports and the full count', () => {
  const { total, airports } = searchAirports('airport')
  expect(airports).toHaveLength(6)
  expect(total).toBeGreaterThan(4000)
})

test.each(['', '   ', '.*', '(', '東京', 'qqqq'])('"%s" finds nothing', (query) => {
  expect(searchAirports(query)).toEqual({ query, total: 0, airports: [] })
})
