// The two transforms that evaluate expressions.
#pragma once

#include "expr/expression.h"
#include "ops/pipeline.h"

namespace firesteel {

/// Passes on a selection of each batch, and copies no value.
SourcePtr filter(Query& query, SourcePtr input, ExpressionPtr condition);

SourcePtr project(Query& query, SourcePtr input, Expressions expressions);

}  // namespace firesteel
