// `repartition`: puts each row in the partition that Spark would, by Murmur3 of its keys.
#pragma once

#include "ops/pipeline.h"

namespace firesteel {

/// Reads `input` now, and gives partition after partition, each in the input's order. With no
/// keys, each morsel deals its rows out in turn.
SourcePtr repartition(Query& query, Source& input, uint32_t partitions, std::vector<uint32_t> keys);

}  // namespace firesteel
