// UNION ALL: one input's morsels after another's.
#pragma once

#include "ops/pipeline.h"

namespace firesteel {

SourcePtr unionAll(std::vector<SourcePtr> inputs);

}  // namespace firesteel
