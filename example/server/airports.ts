import { readFileSync } from 'node:fs'
import type { Airport, SearchResult } from '../common/api.ts'

const PAGE_SIZE = 6

/** Letters that Unicode does not split into a plain letter and an accent. */
const plainSpellings: Record<string, string> = {
  æ: 'ae',
  ð: 'd',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ł: 'l',
  ø: 'o',
  œ: 'oe',
  ß: 'ss',
  þ: 'th',
}

/** Lower-case words with no accents or punctuation, and one space between them. */
function fold(text: string): string {
  return text
    .replace(/['’ʻ´]/g, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/\p{L}/gu, (letter) => plainSpellings[letter] ?? letter)
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
}

export const airports: Airport[] = readFileSync(
  new URL('../data/airports.tsv', import.meta.url),
  'utf8',
)
  .trimEnd()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => {
    const [id = '', iata = '', name = '', city = '', country = ''] = line.split('\t')
    return { id, iata, name, city, country }
  })

const index = airports.map((airport) => ({
  airport,
  iata: fold(airport.iata),
  city: fold(airport.city),
  text: ` ${fold(Object.values(airport).join(' '))}`,
}))

/** Finds the airports whose codes, name, city and country hold every word of the query. */
export function searchAirports(query: string): SearchResult {
  const phrase = fold(query)
  if (phrase === '') return { query, total: 0, airports: [] }

  const words = phrase.split(' ')
  const matches = index
    .filter(({ text }) => words.every((word) => text.includes(word)))
    .map(({ airport, iata, city, text }) => ({
      airport,
      rank: [iata === phrase, city.startsWith(phrase), text.includes(` ${phrase}`), true].indexOf(
        true,
      ),
    }))
    .sort((a, b) => a.rank - b.rank)

  const best = matches.slice(0, PAGE_SIZE).map(({ airport }) => airport)
  return { query, total: matches.length, airports: best }
}
