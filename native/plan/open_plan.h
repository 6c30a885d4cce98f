// Turns a physical plan into a source of its rows, on the query's own thread.
//
// Whatever must read all its input first (a join's build side, an aggregation, a sort) runs during
// the call. So each operator is made with exact statistics of what came before it, and a join can
// hand filters down to a scan that has not started.
#pragma once

#include "ops/pipeline.h"
#include "plan/spec.h"

namespace firesteel {

SourcePtr openPlan(Query& query, const Spec& plan);

}  // namespace firesteel
