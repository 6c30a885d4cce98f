#include "column/statistics.h"

#include <limits>

#include "runtime/cpu.h"

namespace firesteel {

ColumnStatistics unite(const ColumnStatistics& a, const ColumnStatistics& b) {
  ColumnStatistics both{a.mayHaveNulls || b.mayHaveNulls};
  if (a.range && b.range) both.range = a.range->unite(*b.range);
  if (a.dictionary == b.dictionary) both.dictionary = a.dictionary;
  if (a.distinct && b.distinct) both.distinct = *a.distinct + *b.distinct;
  return both;
}

Range rangeOfType(const Type* type) {
  if (type->kind == TypeKind::Null) return {};
  if (type->kind == TypeKind::Boolean) return {0, 1};
  return visitWordInteger(type, []<class T>(T) {
    return Range{std::numeric_limits<T>::min(), std::numeric_limits<T>::max()};
  });
}

Range rangeOfValues(const Column& flat) {
  return visitWordInteger(flat.type, [&]<class T>(T) {
    const T* values = flat.values<T>();
    Range range;
    if (flat.mayHaveNulls || flat.size == 0) {
      forEachValid(flat.validity.get(), flat.size, [&](size_t row) {
        range = range.unite({values[row], values[row]});
      });
      return range;
    }
    return vectorized([values, size = size_t{flat.size}] {
      T low = values[0];
      T high = values[0];
      for (size_t row = 0; row < size; ++row) {
        low = std::min(low, values[row]);
        high = std::max(high, values[row]);
      }
      return Range{low, high};
    });
  });
}

}  // namespace firesteel
