// node-addon-api, set up as every file here needs it.
#pragma once

// A worker thread that is being terminated can take no exception. By default that ends the process.
#define NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS

#include <napi.h>
