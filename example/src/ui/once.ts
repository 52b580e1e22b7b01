import type { MouseEvent } from 'react'

/**
 * Makes a click handler ignore the second click of a double click. That lands on a button that the first
 * has turned from Start into Cancel, or on the row that has moved up in place of a deleted one.
 */
export function once<Element>(
  onClick: (event: MouseEvent<Element>) => void,
): (event: MouseEvent<Element>) => void {
  return (event) => {
    if (event.detail <= 1) onClick(event)
  }
}
