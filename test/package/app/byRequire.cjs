require('./mainJob.cjs')(require('@reduxjs/toolkit'), require('redux-keep-latest'))
