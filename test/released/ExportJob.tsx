// ExportJob.tsx
import { createRequest, fetchJson, type RequestError } from 'redux-keep-latest'
import { useRequest } from 'redux-keep-latest/react'

interface Job {
  state: 'running' | 'done' | 'failed'
  percent: number
}

export const loadJob = createRequest(
  'loadJob',
  (id: number, { signal }) => fetchJson<Job>(`/api/exports/${id}`, { signal }),
  { keyBy: (id) => id },
)

const isOver = (job?: Job) => job?.state === 'done' || job?.state === 'failed'
const isRefusal = (error?: RequestError) => [401, 403, 404, 410].includes(error?.status ?? 0)

export function ExportJob({ id }: { id: number }) {
  const { currentData: job, lastError } = useRequest(loadJob, id, {
    pollingInterval: ({ data, error }) => (isOver(data) || isRefusal(error) ? 0 : 1000),
    pollWhileHidden: true,
  })
  if (isRefusal(lastError)) return <p role="alert">This export is not available.</p>
  if (job?.state === 'failed') return <p role="alert">The export failed.</p>
  if (job?.state === 'done') return <a href={`/api/exports/${id}/file`}>Download</a>
  return (
    <>
      <p>Exporting… {job && `${job.percent}%`}</p>
      {lastError && <p role="alert">No news from the server. Still trying.</p>}
    </>
  )
}
