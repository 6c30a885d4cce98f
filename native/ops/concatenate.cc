#include "ops/concatenate.h"

#include <unordered_set>

#include "column/column_builder.h"
#include "column/select.h"

namespace firesteel {
namespace {

/// One column's copy. `copy` runs for all batches at once, and then `finish`.
class ColumnCopy {
 public:
  ColumnCopy(const Type* type, size_t index, std::span<const Batch> batches, size_t rows)
      : type_(type), index_(index), batches_(batches), rows_(rows) {
    if (type->isNested()) return;
    const auto isCodedAlike = [&](const Batch& batch) {
      const Column& column = *batch.columns[index];
      return column.isDictionaryCoded() && column.base == batches[0].columns[index]->base;
    };
    if (!batches.empty() && std::ranges::all_of(batches, isCodedAlike)) {
      dictionary_ = batches[0].columns[index]->base;
    }
    width_ = dictionary_ ? sizeof(uint32_t) : type->width();
    values_ = Vector<char>(rows * width_);
    std::memset(values_.data(), 0, width_);
  }

  void copy(const Batch& batch, size_t firstRow) {
    if (type_->isNested() || batch.size == 0) return;
    const ColumnPtr column = dictionary_ ? batch.columns[index_] : flatten(batch.columns[index_]);
    std::memcpy(values_.data() + firstRow * width_, column->data.get(), batch.size * width_);
  }

  ColumnPtr finish() {
    if (type_->isNested()) return buildNested();
    const Buffer<void> data = std::move(values_).share();
    if (dictionary_) {
      return makeIndexed(dictionary_, std::static_pointer_cast<const uint32_t>(data), rows_);
    }
    return makeFlat(type_, rows_, data, shareValidity(validity()), heap());
  }

 private:
  ColumnPtr buildNested() const {
    ColumnBuilder builder(type_);
    builder.append(*makeNulls(type_, 1));
    for (const Batch& batch : batches_) builder.append(*batch.columns[index_]);
    return builder.finish();
  }

  Bitmap validity() const {
    Bitmap bits = filledBitmap(rows_, true);
    clearBit(bits.data(), 0);
    size_t first = 1;
    for (const Batch& batch : batches_) {
      if (batch.columns[index_]->mayHaveNulls) {
        forEachNull(flatten(batch.columns[index_])->validity.get(), batch.size,
                    [&](size_t row) { clearBit(bits.data(), first + row); });
      }
      first += batch.size;
    }
    return bits;
  }

  HeapPtr heap() const {
    auto all = std::make_shared<StringHeap>();
    std::unordered_set<const StringHeap*> seen;
    for (const Batch& batch : batches_) {
      const HeapPtr& one = batch.columns[index_]->flat().heap;
      if (one && seen.insert(one.get()).second) all->retain(one);
    }
    return seen.empty() ? nullptr : all;
  }

  const Type* type_;
  size_t index_;
  std::span<const Batch> batches_;
  size_t rows_;
  size_t width_ = 0;
  ColumnPtr dictionary_;
  Vector<char> values_;
};

}  // namespace

Batch concatenateAfterNullRow(Query& query, std::span<const Type* const> types,
                              std::span<const Batch> batches) {
  std::vector<size_t> firstRows{1};
  for (const Batch& batch : batches) firstRows.push_back(firstRows.back() + batch.size);
  const size_t rows = firstRows.back();
  checkRowCount(rows);
  std::vector<ColumnCopy> copies;
  copies.reserve(types.size());
  for (size_t i = 0; i < types.size(); ++i) copies.emplace_back(types[i], i, batches, rows);
  query.parallelFor(batches.size(), [&](size_t batch, int) {
    for (ColumnCopy& column : copies) column.copy(batches[batch], firstRows[batch]);
  });
  Batch all{static_cast<uint32_t>(rows), std::vector<ColumnPtr>(types.size())};
  query.parallelFor(types.size(), [&](size_t i, int) { all.columns[i] = copies[i].finish(); });
  return all;
}

}  // namespace firesteel
