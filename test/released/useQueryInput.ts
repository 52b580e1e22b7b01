// useQueryInput.ts
import { useRef, useState, type ComponentProps } from 'react'

const eastAsian = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}\p{scx=Bopo}]/u

export function useQueryInput() {
  const [text, setText] = useState('')
  const hasRealKeys = useRef(false)

  const inputProps: ComponentProps<'input'> = {
    onKeyDown: (event) => {
      hasRealKeys.current = event.code !== ''
    },
    onChange: (event) => {
      const { isComposing, data } = event.nativeEvent as InputEvent
      if (isComposing && (hasRealKeys.current || eastAsian.test(data ?? ''))) return
      setText(event.target.value)
    },
    onCompositionEnd: (event) => setText(event.currentTarget.value),
  }
  return { query: text.trim(), inputProps }
}
