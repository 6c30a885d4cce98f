// What is known of a column before its rows are read. Keys are packed by it, so all but `distinct`
// are promises: a range that is too narrow would give wrong groups. The default promises nothing.
#pragma once

#include <optional>

#include "column/column.h"

namespace firesteel {

/// Both ends are included. It is empty, as for a column of nulls, when `min > max`.
struct Range {
  int64_t min = INT64_MAX;
  int64_t max = INT64_MIN;

  bool isEmpty() const { return min > max; }
  bool contains(int64_t value) const { return value >= min && value <= max; }
  /// How many values it holds, which may be 2^64.
  UInt128 count() const { return isEmpty() ? 0 : static_cast<UInt128>(Int128{max} - min) + 1; }
  Range unite(const Range& other) const {
    return {std::min(min, other.min), std::max(max, other.max)};
  }
  Range intersect(const Range& other) const {
    return {std::max(min, other.min), std::min(max, other.max)};
  }
};

struct ColumnStatistics {
  bool mayHaveNulls = true;
  /// Of the rows that are not null, for types where `isWordInteger` holds.
  std::optional<Range> range{};
  /// If set, the column is dictionary-coded in every batch, with exactly this base.
  ColumnPtr dictionary{};
  /// An estimate.
  std::optional<double> distinct{};
};

/// What holds for the rows of two columns together.
ColumnStatistics unite(const ColumnStatistics& a, const ColumnStatistics& b);

/// Every value of a type for which `isWordInteger` holds.
Range rangeOfType(const Type* type);

/// The range of a flat column of such a type.
Range rangeOfValues(const Column& flat);

}  // namespace firesteel
