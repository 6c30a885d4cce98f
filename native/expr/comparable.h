// Spark's equality and order, for single values. They are not C++'s: NaN equals itself and is
// larger than any number. Both are free of branches, so that loops over numbers vectorise.
#pragma once

#include "column/ordered_encoding.h"

namespace firesteel {

template <class T>
bool isEqual(const T& a, const T& b) {
  if constexpr (std::is_floating_point_v<T>) {
    return (a == b) | ((a != a) & (b != b));
  } else {
    return a == b;
  }
}

template <class T>
bool isLess(const T& a, const T& b) {
  if constexpr (std::is_floating_point_v<T>) {
    return (a < b) | ((a == a) & (b != b));
  } else {
    return a < b;
  }
}

/// A column of an atomic type whose rows compare as those of `column` do. Flat stays flat.
inline ColumnPtr comparable(const ColumnPtr& column) {
  if (!column->type->isNested()) return column;
  if (column->encoding != Encoding::Constant) return encodeOrdered(*column);
  return makeConstant(encodeOrdered(*column->base), column->size);
}

}  // namespace firesteel
