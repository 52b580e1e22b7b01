import type { ReactNode } from 'react'
import { useRequest, useSaveStatus } from 'redux-keep-latest/react'
import { Summary } from '../ui/Summary'
import { loadOpenIds } from './todos'

/** For the page's header. Its status covers the to-dos, the note and the settings. */
export function PageSummary(): ReactNode {
  const { data: openIds } = useRequest(loadOpenIds, undefined, { pollingInterval: 2000 })
  const { status } = useSaveStatus()
  return <Summary openCount={openIds?.length} status={status} />
}
