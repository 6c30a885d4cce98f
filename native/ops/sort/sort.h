// ORDER BY, with and without a limit. Both are stable, and read all of their input now.
#pragma once

#include "ops/pipeline.h"
#include "ops/sort/sort_words.h"

namespace firesteel {

SourcePtr sort(Query& query, Source& input, std::span<const SortKey> keys);

/// The first `count` rows of that order. Each worker holds no more than a few times that many.
SourcePtr topK(Query& query, Source& input, std::span<const SortKey> keys, uint64_t count);

/// The same of batches in memory. `shape` describes them, and the result has its first `width`
/// columns.
SourcePtr sortBatches(Query& query, const Shape& shape, std::vector<Batch> batches,
                      std::span<const SortKey> keys, size_t width, uint64_t count);

}  // namespace firesteel
