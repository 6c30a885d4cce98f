// GROUP BY and DISTINCT.
#pragma once

#include "ops/aggregate/aggregate_function.h"

namespace firesteel {

/// Reads all of `input` now. The source merges the workers' groups as its morsels are read, and
/// gives the keys and then the aggregates.
SourcePtr aggregate(Query& query, Source& input, std::vector<uint32_t> keys,
                    std::span<const AggregateCall> calls);

}  // namespace firesteel
