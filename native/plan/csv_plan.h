// The plan's `csv` and `csvSchema` nodes. Called on the query's own thread.
#pragma once

#include "ops/pipeline.h"
#include "plan/spec.h"

namespace firesteel {

SourcePtr openCsvScan(Query& query, const Spec& node);
SourcePtr openCsvSchema(Query& query, const Spec& node);

}  // namespace firesteel
