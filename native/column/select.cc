#include "column/select.h"

#include <array>
#include <numeric>

#include "runtime/cpu.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace firesteel {
namespace {

template <size_t Width>
void gatherWidth(const void* values, size_t valueCount, Rows rows, void* out) {
  constexpr size_t kCachedBytes = size_t{1} << 20;
  constexpr size_t kAhead = 48;
  const char* from = static_cast<const char*>(values);
  char* to = static_cast<char*>(out);
  size_t i = 0;
  if (valueCount * Width > kCachedBytes) {
    for (; i + kAhead < rows.size(); ++i) {
      __builtin_prefetch(from + rows[i + kAhead] * Width);
      std::memcpy(to + i * Width, from + rows[i] * Width, Width);
    }
  }
  const size_t size = rows.size();
#pragma GCC unroll 4
  for (; i < size; ++i) std::memcpy(to + i * Width, from + rows[i] * Width, Width);
}

#ifdef __x86_64__
/// Does whole groups of 16 flags, and returns how many positions it wrote.
[[FIRESTEEL_AVX512]] size_t compressPositions(std::span<const int8_t> flags, uint32_t* out) {
  __m512i positions = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  size_t count = 0;
  for (size_t i = 0; i + 16 <= flags.size(); i += 16) {
    const __m128i group = _mm_loadu_si128(reinterpret_cast<const __m128i*>(&flags[i]));
    const __mmask16 set = _mm_test_epi8_mask(group, group);
    _mm512_storeu_si512(out + count, _mm512_maskz_compress_epi32(set, positions));
    count += std::popcount(set);
    positions = _mm512_add_epi32(positions, _mm512_set1_epi32(16));
  }
  return count;
}
#endif

Vector<uint32_t> compose(const Column& indexed, Rows rows) {
  Vector<uint32_t> composed(rows.size());
  gatherValues(indexed.indices(), indexed.size, sizeof(uint32_t), rows, composed.data());
  return composed;
}

ColumnPtr gatherFlat(const Column& flat, Rows rows, bool mayHaveNulls);

ColumnPtr gatherNested(const Column& flat, Rows rows, Buffer<uint64_t> validity) {
  Vector<uint32_t> offsets;
  Vector<uint32_t> elements;
  const bool isList = flat.type->storage == Storage::List;
  if (isList) {
    offsets.push(0);
    for (const uint32_t row : rows) {
      const uint32_t count = flat.offsets()[row + 1] - flat.offsets()[row];
      uint32_t* added = elements.extend(count);
      std::iota(added, added + count, flat.offsets()[row]);
      offsets.push(static_cast<uint32_t>(elements.size()));
    }
  }
  std::vector<ColumnPtr> children;
  children.reserve(flat.children.size());
  for (const ColumnPtr& child : flat.children) {
    children.push_back(gatherFlat(*child, isList ? Rows(elements) : rows, child->mayHaveNulls));
  }
  return makeNested(flat.type, rows.size(), isList ? std::move(offsets).share() : nullptr,
                    std::move(children), std::move(validity));
}

ColumnPtr gatherFlat(const Column& flat, Rows rows, bool mayHaveNulls) {
  Buffer<uint64_t> validity;
  if (mayHaveNulls) {
    const uint64_t* bits = flat.validity.get();
    validity = shareValidity(
        validityWhere(rows.size(), [bits, rows](size_t i) { return testBit(bits, rows[i]); }));
  }
  if (flat.type->isNested()) return gatherNested(flat, rows, std::move(validity));
  const size_t width = flat.type->width();
  Vector<char> values(rows.size() * width);
  gatherValues(flat.data.get(), flat.size, width, rows, values.data());
  return makeFlat(flat.type, rows.size(), std::move(values).share(), std::move(validity),
                  flat.heap);
}

Buffer<void> advance(const Buffer<void>& data, size_t bytes) {
  return {data, static_cast<const char*>(data.get()) + bytes};
}

Buffer<uint64_t> sliceValidity(const Buffer<uint64_t>& validity, size_t first, size_t count) {
  if (!validity) return nullptr;
  if (first % 64 == 0) return {validity, validity.get() + first / 64};
  return shareValidity(
      validityWhere(count, [&](size_t row) { return testBit(validity.get(), first + row); }));
}

ColumnPtr compactStrings(const ColumnPtr& flat) {
  const std::span views(flat->values<StringView>(), flat->size);
  size_t shown = 0;
  for (const StringView& view : views) shown += view.isInline() ? 0 : view.size();
  if (3 * shown >= flat->heap->bytes()) return flat;
  if (shown == 0) return makeFlat(flat->type, flat->size, flat->data, flat->validity);
  auto heap = std::make_shared<StringHeap>();
  Vector<StringView> copies(views.size());
  for (size_t row = 0; row < views.size(); ++row) copies[row] = heap->add(views[row]);
  return makeFlat(flat->type, std::move(copies), flat->validity, std::move(heap));
}

template <class Change>
Batch mapColumns(const Batch& batch, size_t size, const Change& change) {
  Batch result{static_cast<uint32_t>(size), {}, batch.partition, batch.sequence};
  result.columns.reserve(batch.columns.size());
  for (const ColumnPtr& column : batch.columns) result.columns.push_back(change(column));
  return result;
}

}  // namespace

void gatherValues(const void* values, size_t valueCount, size_t width, Rows rows, void* out) {
  static constexpr std::array kByWidth{gatherWidth<1>, gatherWidth<2>, gatherWidth<4>,
                                       gatherWidth<8>, gatherWidth<16>};
  kByWidth[std::countr_zero(width)](values, valueCount, rows, out);
}

Vector<uint32_t> countFrom(size_t first, size_t count) {
  Vector<uint32_t> rows(count);
  std::iota(rows.begin(), rows.end(), static_cast<uint32_t>(first));
  return rows;
}

Vector<uint32_t> positionsOfSet(std::span<const int8_t> flags) {
  Vector<uint32_t> positions(flags.size());
  uint32_t* out = positions.data();
  size_t count = 0;
  size_t row = 0;
#ifdef __x86_64__
  if (activeInstructionSet() == InstructionSet::Avx512) {
    count = compressPositions(flags, out);
    row = flags.size() / 16 * 16;
  }
#endif
  for (; row < flags.size(); ++row) {
    out[count] = static_cast<uint32_t>(row);
    count += flags[row];
  }
  positions.resize(count);
  return positions;
}

Batch pickColumns(const Batch& batch, Rows columns) {
  Batch picked{batch.size, {}, batch.partition, batch.sequence};
  picked.columns.reserve(columns.size());
  for (const uint32_t column : columns) picked.columns.push_back(batch.columns[column]);
  return picked;
}

ColumnPtr select(const ColumnPtr& column, const Selection& selection) {
  if (column->encoding == Encoding::Constant) return makeConstant(column->base, selection.size);
  if (column->encoding == Encoding::Flat) {
    return makeIndexed(column, selection.indices, selection.size);
  }
  return makeIndexed(column->base, compose(*column, selection.rows()).share(), selection.size,
                     column->mayHaveNulls);
}

Batch select(const Batch& batch, const Selection& selection) {
  // Columns that came through one filter or one side of a join share indices, and go on doing so.
  std::vector<std::pair<const uint32_t*, Buffer<uint32_t>>> composed;
  return mapColumns(batch, selection.size, [&](const ColumnPtr& column) {
    if (column->encoding != Encoding::Indexed) return select(column, selection);
    auto known = std::ranges::find(composed, column->indices(), [](auto& it) { return it.first; });
    if (known == composed.end()) {
      known =
          composed.emplace(known, column->indices(), compose(*column, selection.rows()).share());
    }
    return makeIndexed(column->base, known->second, selection.size, column->mayHaveNulls);
  });
}

ColumnPtr slice(const ColumnPtr& column, size_t first, size_t count) {
  if (first == 0 && count == column->size) return column;
  if (column->encoding == Encoding::Constant) return makeConstant(column->base, count);
  if (column->encoding == Encoding::Indexed) {
    return makeIndexed(column->base, {column->data, column->indices() + first}, count,
                       column->mayHaveNulls);
  }
  if (column->type->isNested()) return gather(*column, countFrom(first, count));
  return makeFlat(column->type, count, advance(column->data, first * column->type->width()),
                  sliceValidity(column->validity, first, count), column->heap);
}

Batch slice(const Batch& batch, size_t first, size_t count) {
  Batch result =
      mapColumns(batch, count, [&](auto& column) { return slice(column, first, count); });
  result.sequence += first;
  return result;
}

ColumnPtr gather(const Column& column, Rows rows) {
  if (column.encoding == Encoding::Flat) return gatherFlat(column, rows, column.mayHaveNulls);
  const Vector<uint32_t> positions = column.encoding == Encoding::Indexed
                                         ? compose(column, rows)
                                         : Vector<uint32_t>(rows.size(), 0);
  return gatherFlat(*column.base, positions, column.mayHaveNulls);
}

ColumnPtr flatten(const ColumnPtr& column) {
  if (column->encoding == Encoding::Flat) return column;
  if (column->encoding == Encoding::Constant) {
    return gather(*column->base, Vector<uint32_t>(column->size, 0));
  }
  return gatherFlat(*column->base, {column->indices(), column->size}, column->mayHaveNulls);
}

ColumnPtr compact(const ColumnPtr& column) {
  if (column->isDictionaryCoded()) return column;
  ColumnPtr flat = flatten(column);
  if (flat->heap) return compactStrings(flat);
  if (flat->children.empty()) return flat;
  auto nested = std::make_shared<Column>(*flat);
  for (ColumnPtr& child : nested->children) child = compact(child);
  return nested;
}

Batch compact(const Batch& batch) {
  return mapColumns(batch, batch.size, [](auto& column) { return compact(column); });
}

}  // namespace firesteel
