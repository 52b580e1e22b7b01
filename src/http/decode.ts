/** The text of the bytes, or `undefined` if they are not valid in the charset or it is unknown. */
export function decode(bytes: Uint8Array, charset: string): string | undefined {
  try {
    if (typeof TextDecoder === 'undefined') return decodeByHand(bytes, charset)
    const decoder = new TextDecoder(charset, { fatal: true })
    // Unless it streams, Node reads windows-1252 as ISO-8859-1 and loses "€" and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    return undefined
  }
}

/** For React Native, which may have no TextDecoder: UTF-8, UTF-16 and ISO-8859-1. */
function decodeByHand(bytes: Uint8Array, charset: string): string | undefined {
  let text = ''
  if (/^utf-?8$/.test(charset)) {
    for (const byte of bytes) text += (byte < 16 ? '%0' : '%') + byte.toString(16)
    return decodeURIComponent(text)
  }
  if (charset.startsWith('utf-16')) {
    const view = new DataView(bytes.buffer)
    for (let at = 0; at < bytes.length; at += 2) {
      text += String.fromCharCode(view.getUint16(at, charset !== 'utf-16be'))
    }
    return text
  }
  for (const byte of bytes) text += String.fromCharCode(byte)
  // In this range windows-1252 has letters of its own, which would need a table.
  return isLatin1(charset) && !/[\x80-\x9f]/.test(text) ? text : undefined
}

/** Whether this is one of the labels that the web reads as windows-1252. */
export function isLatin1(charset: string): boolean {
  return /(8859-1|latin1|1252|ascii)$/.test(charset)
}
