import { useEffect, useMemo, useRef } from 'react'

const SAMPLE = 'santa marta'
const KEYSTROKE_INTERVAL = 160

export interface Typist {
  /** Types the sample query a letter at a time, at about 75 words a minute. */
  start: (onInput: (text: string) => void) => void
  stop: () => void
}

export function useTypist(): Typist {
  const timer = useRef<number>(undefined)
  const typist = useMemo<Typist>(() => {
    const stop = (): void => {
      clearInterval(timer.current)
    }
    const start: Typist['start'] = (onInput) => {
      let length = 0
      stop()
      timer.current = window.setInterval(() => {
        onInput(SAMPLE.slice(0, ++length))
        if (length === SAMPLE.length) stop()
      }, KEYSTROKE_INTERVAL)
    }
    return { start, stop }
  }, [])

  useEffect(() => typist.stop, [typist])
  return typist
}
