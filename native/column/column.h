// An immutable column of one batch, or of a whole table. Any thread may read it.
//
// A selection vector and a dictionary are the same thing here: row indices into a flat `base`. A
// filter or a join therefore copies no values, and a null is always a null row of the base, so a
// function applied to the base alone gets nulls right, `isNull` and `coalesce` included.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "column/bitmap.h"
#include "column/string_heap.h"
#include "column/type.h"

namespace firesteel {

enum class Encoding : uint8_t { Flat, Constant, Indexed };

struct Column;
using ColumnPtr = std::shared_ptr<const Column>;
using Rows = std::span<const uint32_t>;

struct Column {
  static constexpr size_t kMaxRows = UINT32_MAX - 1;

  const Type* type = nullptr;
  uint32_t size = 0;
  Encoding encoding = Encoding::Flat;
  /// False is a promise. True is not: the nulls may all have been filtered out.
  bool mayHaveNulls = false;

  /// Flat: the values, or a list's `size + 1` offsets. Indexed: the indices. The value in a null
  /// row means nothing, but is initialised and safe to read.
  Buffer<void> data;
  /// Flat only, and present exactly when `mayHaveNulls`.
  Buffer<uint64_t> validity;
  /// Flat only: what its long strings point at.
  HeapPtr heap;
  /// Flat only, and flat themselves. A struct's are as long as it is.
  std::vector<ColumnPtr> children;
  /// Constant: one flat row. Indexed: the flat column that the indices point into.
  ColumnPtr base;
  /// Not zero on a base that is a string dictionary: row 0 is null and the others are distinct. Of
  /// two with the same id, the shorter is a prefix of the longer.
  uint64_t dictionaryId = 0;

  template <class T>
  const T* values() const {
    return static_cast<const T*>(data.get());
  }
  const uint32_t* offsets() const { return values<uint32_t>(); }
  const uint32_t* indices() const { return values<uint32_t>(); }
  bool isDictionaryCoded() const { return encoding == Encoding::Indexed && base->dictionaryId; }

  /// With `positionOf`, reads a row whatever the encoding. Loops should `flatten` instead.
  const Column& flat() const { return base ? *base : *this; }
  uint32_t positionOf(size_t row) const {
    if (encoding == Encoding::Indexed) return indices()[row];
    return encoding == Encoding::Flat ? static_cast<uint32_t>(row) : 0;
  }
  bool isNull(size_t row) const {
    return mayHaveNulls && !testBit(flat().validity.get(), positionOf(row));
  }
  template <class T>
  const T& at(size_t row) const {
    return flat().values<T>()[positionOf(row)];
  }
};

/// Throws if one column cannot hold that many rows.
void checkRowCount(size_t size);

/// Null for an empty bitmap, which stands for no nulls.
Buffer<uint64_t> shareValidity(Bitmap bitmap);

ColumnPtr makeFlat(const Type* type, size_t size, Buffer<void> data, Buffer<uint64_t> validity = {},
                   HeapPtr heap = {});

template <class T>
ColumnPtr makeFlat(const Type* type, Vector<T> values, Buffer<uint64_t> validity = {},
                   HeapPtr heap = {}) {
  const size_t size = values.size();
  return makeFlat(type, size, std::move(values).share(), std::move(validity), std::move(heap));
}

/// `offsets` is null for a struct. The children are flat.
ColumnPtr makeNested(const Type* type, size_t size, Buffer<uint32_t> offsets,
                     std::vector<ColumnPtr> children, Buffer<uint64_t> validity = {});

/// `row` is a flat column of one row.
ColumnPtr makeConstant(ColumnPtr row, size_t size);

/// `base` is flat. `mayHaveNulls` is false if the caller knows that no index is of a null row.
ColumnPtr makeIndexed(ColumnPtr base, Buffer<uint32_t> indices, size_t size,
                      bool mayHaveNulls = true);

/// The indices of an indexed column, over another base or with another promise about nulls.
ColumnPtr rebased(const Column& indexed, ColumnPtr base, bool mayHaveNulls);

/// A flat column of nulls.
ColumnPtr makeNulls(const Type* type, size_t size);

struct Batch {
  uint32_t size = 0;
  std::vector<ColumnPtr> columns{};
  /// Which of Spark's partitions the rows are in. It has no bearing on threads.
  int32_t partition = 0;
  /// The place of the first row in the order of the pipeline's output; row `i` is at `sequence +
  /// i`. Set just before the sink.
  uint64_t sequence = 0;
};

}  // namespace firesteel
