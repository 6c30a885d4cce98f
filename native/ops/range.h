// `spark.range`: one long column.
#pragma once

#include "ops/pipeline.h"

namespace firesteel {

/// `slices` is the number of Spark's partitions, which cut the rows where Spark cuts them.
SourcePtr range(Query& query, int64_t start, int64_t end, int64_t step, uint32_t slices);

}  // namespace firesteel
