#include "ops/sort/sort.h"

#include "column/select.h"
#include "ops/concatenate.h"
#include "ops/sort/radix_sort.h"
#include "ops/table.h"

namespace firesteel {

SourcePtr sortBatches(Query& query, const Shape& shape, std::vector<Batch> batches,
                      std::span<const SortKey> keys, size_t width, uint64_t count) {
  Batch rows = concatenateAfterNullRow(query, shape.types, batches);
  batches.clear();
  SortWords words;
  for (const SortKey& key : keys) {
    ColumnStatistics statistics = shape.statistics.at(key.column);
    if (!query.settings.fastPaths) statistics.range.reset();
    words.addKey(rows.columns[key.column], statistics, key);
  }
  const Buffer<SortEntry> order = sortRows(query, words, 1, rows.size, Threads::OfQuery).share();

  rows.columns.resize(width);
  count = std::min<uint64_t>(count, rows.size - 1);
  Shape result = shape.pick(countFrom(0, width));
  result.maxRows = count;
  const size_t step = query.settings.batchRows;
  const auto read = [=, statistics = result.statistics](size_t morsel, int, Emit emit) {
    const size_t first = morsel * step;
    Batch batch =
        select(rows, selectionOf({order.get() + first, std::min<size_t>(step, count - first)}));
    for (size_t i = 0; i < width; ++i) {
      batch.columns[i] =
          rebased(*batch.columns[i], batch.columns[i]->base, statistics[i].mayHaveNulls);
    }
    emit(std::move(batch));
  };
  return numberedMorsels(std::move(result), (count + step - 1) / step, read);
}

SourcePtr sort(Query& query, Source& input, std::span<const SortKey> keys) {
  const size_t width = input.shape.types.size();
  Table table = collect(query, input);
  std::vector<Batch> batches = table.batches(countFrom(0, width));
  table.chunks.clear();
  return sortBatches(query, table.shape, std::move(batches), keys, width, UINT64_MAX);
}

}  // namespace firesteel
