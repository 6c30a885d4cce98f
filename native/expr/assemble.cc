#include "expr/assemble.h"

#include <array>

#include "column/column_builder.h"

namespace firesteel {
namespace {

template <size_t Width>
void scatter(const Column& column, Rows rows, char* out) {
  const char* from = column.flat().values<char>();
  const auto copy = [&](size_t i, size_t position) {
    std::memcpy(out + rows[i] * Width, from + position * Width, Width);
  };
  if (column.encoding == Encoding::Indexed) {
    const uint32_t* indices = column.indices();
    for (size_t i = 0; i < rows.size(); ++i) copy(i, indices[i]);
  } else {
    const size_t step = column.encoding == Encoding::Flat ? 1 : 0;
    for (size_t i = 0; i < rows.size(); ++i) copy(i, i * step);
  }
}

Bitmap assembleValidity(size_t size, std::span<const Piece> pieces) {
  size_t covered = 0;
  for (const Piece& piece : pieces) covered += piece.rows.size;
  Bitmap validity;
  if (covered < size) {
    validity = filledBitmap(size, false);
    for (const Piece& piece : pieces) {
      for (const uint32_t row : piece.rows.rows()) setBit(validity.data(), row);
    }
  }
  for (const auto& [values, rows] : pieces) {
    for (size_t i = 0; values->mayHaveNulls && i < rows.size; ++i) {
      if (values->isNull(i)) markNull(validity, size, rows.rows()[i]);
    }
  }
  return validity;
}

ColumnPtr assembleNested(const Type* type, size_t size, std::span<const Piece> pieces) {
  ColumnBuilder builder(type);
  Vector<uint32_t> positions(size, kNoPosition);
  for (const Piece& piece : pieces) {
    auto position = static_cast<uint32_t>(builder.size());
    for (const uint32_t row : piece.rows.rows()) positions[row] = position++;
    builder.append(*piece.values);
  }
  return gatherOrNull(*builder.finish(), std::move(positions));
}

}  // namespace

ColumnPtr assemble(const Type* type, size_t size, std::span<const Piece> pieces) {
  for (const Piece& piece : pieces) {
    if (piece.rows.size == size) return piece.values;
  }
  if (type->isNested()) return assembleNested(type, size, pieces);
  static constexpr std::array kByWidth{scatter<1>, scatter<2>, scatter<4>, scatter<8>, scatter<16>};
  const size_t width = type->width();
  Vector<char> values(size * width, 0);
  std::shared_ptr<StringHeap> heap;
  for (const Piece& piece : pieces) {
    kByWidth[std::countr_zero(width)](*piece.values, piece.rows.rows(), values.data());
    if (const HeapPtr& strings = piece.values->flat().heap) {
      if (!heap) heap = std::make_shared<StringHeap>();
      heap->retain(strings);
    }
  }
  return makeFlat(type, size, std::move(values).share(),
                  shareValidity(assembleValidity(size, pieces)), std::move(heap));
}

ColumnPtr gatherOrNull(const Column& flat, Vector<uint32_t> positions) {
  if (flat.size == 0) return makeNulls(flat.type, positions.size());
  const Buffer<uint64_t> validity = shareValidity(
      validityWhere(positions.size(), [&](size_t row) { return positions[row] != kNoPosition; }));
  std::ranges::replace(positions, kNoPosition, 0U);
  return withNulls(gather(flat, positions), validity);
}

ColumnPtr withNulls(const ColumnPtr& flat, const Buffer<uint64_t>& validity) {
  if (!validity) return flat;
  auto masked = std::make_shared<Column>(*flat);
  masked->validity = intersectValidity(flat->validity, validity, flat->size);
  masked->mayHaveNulls = true;
  masked->dictionaryId = 0;
  return masked;
}

Buffer<uint64_t> intersectValidity(const Buffer<uint64_t>& a, const Buffer<uint64_t>& b,
                                   size_t size) {
  if (!a || !b || a == b) return a ? a : b;
  Bitmap both(wordsForBits(size));
  for (size_t word = 0; word < both.size(); ++word) both[word] = a.get()[word] & b.get()[word];
  return std::move(both).share();
}

}  // namespace firesteel
