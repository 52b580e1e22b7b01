import { decode, isLatin1 } from './decode'

export interface Parsed {
  /** The JSON value, or else the text. `undefined` for an empty or undecodable body. */
  body?: unknown
  /** What came, if it was not JSON. */
  problem?: string
}

const byteOrderMarks = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
}

/** Reads JSON in the encoding of its byte-order mark, else of its declared charset, else UTF-8. */
export function parseBody(bytes: Uint8Array, contentType: string | null): Parsed {
  if (bytes.length === 0) return {}

  const marked = Object.entries(byteOrderMarks).find(([, mark]) =>
    mark.every((byte, at) => bytes[at] === byte),
  )
  const declared = marked?.[0] ?? /charset\s*=\s*["']?([\w-]+)/i.exec(contentType ?? '')?.[1]
  const charset = declared?.toLowerCase() ?? 'utf-8'

  const text = decode(bytes, charset)?.replace(/^\ufeff/, '')
  if (text === undefined || text.includes('\0')) {
    const problem = declared
      ? `text that cannot be decoded as ${charset}`
      : 'an ambiguous encoding: it is not UTF-8, and no charset is declared'
    return { problem }
  }
  // Servers often declare Latin-1 by default and send UTF-8, which would turn "é" into "Ã©".
  if (isLatin1(charset) && (decode(bytes, 'utf-8') ?? text) !== text) {
    return { problem: `an ambiguous encoding: it is declared as ${charset}, but reads as UTF-8` }
  }

  try {
    return text.trim() ? { body: JSON.parse(text) } : {}
  } catch {
    return {
      body: text,
      problem: /^\s*</.test(text) ? 'HTML or XML' : 'text that is not valid JSON',
    }
  }
}
