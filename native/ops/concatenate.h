// Joins batches into one, for operators that address their input by row number.
#pragma once

#include "column/column.h"
#include "runtime/query.h"

namespace firesteel {

/// Row 0 of the result is null in every column, and the batches' rows follow from 1. So 0 can mean
/// "no row" in a hash table, and an outer join pads a row by pointing at it. Strings are shared,
/// and a column that one dictionary codes throughout stays coded.
Batch concatenateAfterNullRow(Query& query, std::span<const Type* const> types,
                              std::span<const Batch> batches);

}  // namespace firesteel
