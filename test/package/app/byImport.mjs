import * as toolkit from '@reduxjs/toolkit'
import * as library from 'redux-keep-latest'
import mainJob from './mainJob.cjs'

await mainJob(toolkit, library)
