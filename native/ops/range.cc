#include "ops/range.h"

namespace firesteel {
namespace {

constexpr size_t kMorselRows = size_t{128} << 10;

struct Progression {
  uint64_t start;
  uint64_t step;
  uint64_t count;
  uint32_t slices;

  /// The steps wrap as unsigned numbers, and the results all fit.
  int64_t at(uint64_t row) const { return static_cast<int64_t>(start + row * step); }
  uint64_t firstRowOf(uint64_t slice) const { return UInt128{slice} * count / slices; }
  uint64_t sliceOf(uint64_t row) const { return ((UInt128{row} + 1) * slices - 1) / count; }

  Batch batch(uint64_t first, uint64_t atMost) const {
    const uint64_t slice = sliceOf(first);
    Vector<int64_t> values(std::min(atMost, firstRowOf(slice + 1) - first));
    vectorized([self = *this, first, out = std::span(values)] {
      for (size_t i = 0; i < out.size(); ++i) out[i] = self.at(first + i);
    });
    const auto size = static_cast<uint32_t>(values.size());
    return {
        size, {makeFlat(atomicType(TypeKind::Long), std::move(values))}, static_cast<int>(slice)};
  }
};

}  // namespace

SourcePtr range(Query& query, int64_t start, int64_t end, int64_t step, uint32_t slices) {
  check(step != 0 && slices > 0, "a step and a slice");
  const Int128 steps = (Int128{end} - start + step + (step > 0 ? -1 : 1)) / step;
  const Progression rows{static_cast<uint64_t>(start), static_cast<uint64_t>(step),
                         static_cast<uint64_t>(std::max<Int128>(steps, 0)), slices};
  Range values;
  if (rows.count > 0) {
    const int64_t last = rows.at(rows.count - 1);
    values = {std::min(start, last), std::max(start, last)};
  }
  Shape shape{{}, {}, rows.count};
  shape.add(atomicType(TypeKind::Long), {false, values, nullptr, static_cast<double>(rows.count)});
  const size_t morselRows = query.settings.scaled(kMorselRows);
  const auto read = [=, batchRows = query.settings.batchRows](size_t morsel, int, Emit emit) {
    uint64_t row = morsel * morselRows;
    const uint64_t stop = row + std::min<uint64_t>(morselRows, rows.count - row);
    while (row < stop) {
      Batch batch = rows.batch(row, std::min<uint64_t>(batchRows, stop - row));
      row += batch.size;
      if (emit(std::move(batch)) == Flow::Stop) return;
    }
  };
  return numberedMorsels(std::move(shape), rows.count / morselRows + (rows.count % morselRows > 0),
                         read);
}

}  // namespace firesteel
