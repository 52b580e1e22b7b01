export type Report = (error: unknown) => void

/** Makes an app's `onError` safe to call from anywhere: what it throws is logged. */
export function toReport(onError: Report | undefined): Report {
  return (error) => {
    try {
      ;(onError ?? console.error)(error)
    } catch (secondError) {
      console.error(secondError)
    }
  }
}

/** Runs work that has no caller to throw to, such as a timer's, and reports what it throws. */
export function safely({ onError }: { onError: Report }, work: () => unknown): void {
  try {
    work()
  } catch (error) {
    onError(error)
  }
}
