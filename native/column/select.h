// Taking rows of columns: by reference (`select`, `slice`) or by copy (`gather`, `flatten`).
#pragma once

#include "column/column.h"

namespace firesteel {

struct Selection {
  Selection() = default;
  explicit Selection(Vector<uint32_t> rows)
      : size(static_cast<uint32_t>(rows.size())), indices(std::move(rows).share()) {}

  Rows rows() const { return {indices.get(), size}; }

  uint32_t size = 0;
  Buffer<uint32_t> indices;
};

/// `first`, `first + 1`, …
Vector<uint32_t> countFrom(size_t first, size_t count);

/// The positions of the flags that are 1. The others are 0.
Vector<uint32_t> positionsOfSet(std::span<const int8_t> flags);

Batch pickColumns(const Batch& batch, Rows columns);

/// Copies no value. Rows may repeat and come in any order.
ColumnPtr select(const ColumnPtr& column, const Selection& selection);
Batch select(const Batch& batch, const Selection& selection);

ColumnPtr slice(const ColumnPtr& column, size_t first, size_t count);
Batch slice(const Batch& batch, size_t first, size_t count);

/// A flat column of those rows. Long strings are shared, not copied.
ColumnPtr gather(const Column& column, Rows rows);
ColumnPtr flatten(const ColumnPtr& column);

/// For keeping: flat or dictionary-coded, and holding on to little that it does not show.
ColumnPtr compact(const ColumnPtr& column);
Batch compact(const Batch& batch);

/// `out[i] = values[rows[i]]` for values of `width` bytes, of which there are `valueCount`.
void gatherValues(const void* values, size_t valueCount, size_t width, Rows rows, void* out);

}  // namespace firesteel
