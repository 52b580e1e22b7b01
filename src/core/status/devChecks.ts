// Tells a slice that is missing from one that was just injected. The state looks the same for both.

import type { UnknownAction } from '@reduxjs/toolkit'
import { missingSlice } from './setup'

let isJustInjected = false

/** Redux probes a reducer when it is combined with others. A new store follows that with an action. */
export function detectInjection({ type }: UnknownAction): void {
  isJustInjected = type.startsWith('@@redux/PROBE')
}

export function refuseMissingSlice(): void {
  if (!isJustInjected) throw missingSlice()
}
