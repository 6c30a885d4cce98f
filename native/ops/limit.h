// LIMIT and OFFSET: the same rows on any number of threads.
#pragma once

#include "ops/pipeline.h"

namespace firesteel {

/// Reads `input` now, on all threads, and no further than it must.
SourcePtr limit(Query& query, Source& input, uint64_t offset, uint64_t count);

}  // namespace firesteel
