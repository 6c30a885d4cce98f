// One column put together from values that were computed for different rows of a batch.
#pragma once

#include "column/select.h"

namespace firesteel {

struct Piece {
  /// A value for each of `rows`, in any encoding.
  ColumnPtr values;
  /// Ascending.
  Selection rows;
};

/// No two pieces have a row in common. A row that none has is null.
ColumnPtr assemble(const Type* type, size_t size, std::span<const Piece> pieces);

constexpr uint32_t kNoPosition = UINT32_MAX;

/// As `gather` from a flat column, with a null for each `kNoPosition`.
ColumnPtr gatherOrNull(const Column& flat, Vector<uint32_t> positions);

/// The same flat column, null also where `validity`, which may be null, says so.
ColumnPtr withNulls(const ColumnPtr& flat, const Buffer<uint64_t>& validity);

/// Valid where both are. Either may be null.
Buffer<uint64_t> intersectValidity(const Buffer<uint64_t>& a, const Buffer<uint64_t>& b,
                                   size_t size);

}  // namespace firesteel
