// Address space that is taken from the system once and then recycled.
//
// A page fault costs more than computing on the page, and malloc hands large blocks back to the
// system as soon as they are freed. Here a freed run joins its neighbours and stays mapped until
// the engine has been idle for a while. All functions are thread-safe.
#pragma once

#include <cstddef>

namespace firesteel::pages {

constexpr size_t kPageBytes = size_t{16} << 10;

/// `bytes` is a multiple of `kPageBytes`. Null when the system has no more.
char* acquire(size_t bytes);
void release(char* run, size_t bytes);

/// Gives free pages back to the system, if the pool has not been used since the last call.
void trimIfIdle();

}  // namespace firesteel::pages
