// Spark's Murmur3, which users can see: as `hash()`, and in where `repartition` puts a row. It is
// not quite the standard one, since each byte after the last whole word is mixed in as a word.
#pragma once

#include "column/column.h"

namespace firesteel {

/// A hash for each of `size` rows, from seed 42, over columns of any type and encoding.
Vector<int32_t> sparkHash(std::span<const ColumnPtr> columns, size_t size);

}  // namespace firesteel
