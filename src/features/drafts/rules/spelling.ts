// What servers do to values, undone. Each function gives one spelling for all of a value's spellings,
// and `undefined` for an empty value. Stored fingerprints are made of these, so they must not change.

const INSTANT =
  /^(\d{4}-\d\d-\d\d)(?:[T ]?(\d\d:\d\d)(:\d\d)?(?:\.(\d+))? ?(?:Z|([+-]\d\d):?(\d\d)?)?)?$/i
const DECIMAL = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?$/

/** A double keeps this many digits. Two longer numerals, such as account numbers, could round to one. */
const EXACT_DIGITS = 15

/**
 * Undoes the changes that no person makes: Unicode composition, a number as text, another spelling of
 * an instant, and `null` or `''` for an absent field.
 */
export function plainSpelling(value: unknown): unknown {
  if (typeof value === 'number') return String(value)
  if (typeof value !== 'string') return value ?? undefined
  return value === '' ? undefined : (instantOf(value) ?? value.normalize())
}

/** Also undoes those that a person may have meant: case, white space, and the way to write a number. */
export function looseSpelling(value: unknown): unknown {
  if (typeof value !== 'string') return plainSpelling(value)
  const text = withoutCaseAndSpace(value.normalize('NFKC'))
  const digits = DECIMAL.exec(text)?.[1]?.replace('.', '').replace(/^0+/, '')
  const isNumber = digits !== undefined && digits.length <= EXACT_DIGITS
  return plainSpelling(isNumber ? Number(text) : text)
}

export function withoutCaseAndSpace(text: string): string {
  // By way of upper case, "ß" meets "SS", and a final "ς" meets "σ".
  return text.replace(/\s/g, '').toUpperCase().toLowerCase()
}

/** A time with no zone counts as UTC, so that a stored fingerprint holds when its device travels. */
function instantOf(text: string): string | undefined {
  const match = INSTANT.exec(text)
  if (!match) return undefined
  const [, day = '', time = '00:00', seconds = ':00', fraction = '', hours, minutes = '00'] = match
  const zone = hours ? `${hours}:${minutes}` : 'Z'
  const ms = Date.parse(`${day}T${time}${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${zone}`)
  return Number.isNaN(ms) ? undefined : String(ms)
}
