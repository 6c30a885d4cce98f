#include "ops/table.h"

#include <unordered_set>

#include "column/distinct_sketch.h"
#include "column/select.h"
#include "column/string_dictionary.h"
#include "runtime/counters.h"

namespace firesteel {
namespace {

constexpr size_t kMorselRows = size_t{64} << 10;

size_t nullsIn(const Column& column) {
  if (!column.mayHaveNulls) return 0;
  if (!column.isDictionaryCoded()) return countNulls(column.validity.get(), column.size);
  return std::count(column.indices(), column.indices() + column.size, 0U);
}

class TableSink : public Sink {
 public:
  TableSink(const Query& query, std::vector<const Type*> types, bool sketches)
      : types_(std::move(types)), sketches_(sketches), workers_(query.settings.threads) {
    for (Worker& worker : workers_) worker.columns.resize(types_.size());
  }

  Flow consume(Batch batch, int worker) override {
    Table::Chunk chunk{compact(batch), std::vector<Range>(types_.size())};
    for (size_t i = 0; i < types_.size(); ++i) {
      const Column& column = *chunk.batch.columns[i];
      Summary& summary = workers_[worker].columns[i];
      summary.nulls += nullsIn(column);
      if (column.type->isWordInteger()) {
        chunk.ranges[i] = rangeOfValues(column);
        summary.range = summary.range.unite(chunk.ranges[i]);
      }
      if (sketches_ && column.encoding == Encoding::Flat && !column.type->isNested()) {
        summary.sketch.add(column);
      }
    }
    workers_[worker].chunks.push_back(std::move(chunk));
    return Flow::More;
  }

  Table finish() {
    Table table;
    uint64_t rows = 0;
    for (Worker& worker : workers_) {
      for (Table::Chunk& chunk : worker.chunks) {
        rows += chunk.batch.size;
        table.chunks.push_back(std::move(chunk));
      }
    }
    std::ranges::sort(table.chunks, {}, [](const auto& chunk) { return chunk.batch.sequence; });
    table.shape.maxRows = rows;
    for (size_t i = 0; i < types_.size(); ++i) describeColumn(i, table);
    return table;
  }

 private:
  struct Summary {
    uint64_t nulls = 0;
    Range range;
    DistinctSketch sketch;
  };
  struct alignas(64) Worker {
    std::vector<Table::Chunk> chunks;
    std::vector<Summary> columns;
  };

  void describeColumn(size_t index, Table& table) const {
    Summary all;
    for (const Worker& worker : workers_) {
      all.nulls += worker.columns[index].nulls;
      all.range = all.range.unite(worker.columns[index].range);
      all.sketch.merge(worker.columns[index].sketch);
    }
    ColumnStatistics statistics{all.nulls > 0};
    if (types_[index]->isWordInteger()) statistics.range = all.range;
    if (sketches_) {
      double distinct = all.sketch.estimate();
      if (types_[index]->isNested()) distinct = static_cast<double>(table.rows());
      if (statistics.range) distinct = std::min(distinct, static_cast<double>(all.range.count()));
      statistics.distinct = distinct;
    }
    table.shape.add(types_[index], std::move(statistics));
    table.nullCounts.push_back(all.nulls);
  }

  std::vector<const Type*> types_;
  bool sketches_;
  std::vector<Worker> workers_;
};

/// If one dictionary codes the whole column, points every batch at its longest version.
bool shareDictionary(Table& table, size_t index) {
  ColumnPtr longest;
  for (const Table::Chunk& chunk : table.chunks) {
    const Column& column = *chunk.batch.columns[index];
    if (!column.isDictionaryCoded()) return false;
    if (longest && longest->dictionaryId != column.base->dictionaryId) return false;
    if (!longest || longest->size < column.base->size) longest = column.base;
  }
  if (!longest) return false;
  for (Table::Chunk& chunk : table.chunks) {
    ColumnPtr& column = chunk.batch.columns[index];
    if (column->base == longest) continue;
    column = rebased(*column, longest, column->mayHaveNulls);
  }
  table.shape.statistics[index].dictionary = longest;
  table.shape.statistics[index].distinct = std::min<uint64_t>(longest->size - 1, table.rows());
  return true;
}

void tryToEncode(Query& query, Table& table, size_t index) {
  StringDictionary dictionary(table.shape.types[index], query.settings);
  std::vector<ColumnPtr> coded(table.chunks.size());
  std::atomic<bool> abandoned{false};
  query.parallelFor(coded.size(), [&](size_t chunk, int) {
    if (abandoned) return;
    const ColumnPtr flat = flatten(table.chunks[chunk].batch.columns[index]);
    coded[chunk] =
        dictionary.encode({flat->values<StringView>(), flat->size}, flat->validity.get());
    if (!coded[chunk]) abandoned = true;
  });
  if (abandoned) return;
  for (size_t chunk = 0; chunk < coded.size(); ++chunk) {
    table.chunks[chunk].batch.columns[index] = std::move(coded[chunk]);
  }
  shareDictionary(table, index);
}

Table collectTable(Query& query, Source& source, bool forCache) {
  TableSink sink(query, source.shape.types, forCache);
  run(query, source, sink);
  Table table = sink.finish();
  for (size_t i = 0; i < table.shape.types.size(); ++i) {
    if (table.shape.types[i]->storage != Storage::View || shareDictionary(table, i)) continue;
    const double distinct = table.shape.statistics[i].distinct.value_or(0);
    if (forCache && 2 * distinct <= static_cast<double>(table.rows())) tryToEncode(query, table, i);
  }
  return table;
}

/// `counted` holds the dictionaries and heaps that other batches have already paid for.
size_t bytesOf(const Column& column, std::unordered_set<const void*>& counted) {
  if (column.base) {
    const bool isNew = counted.insert(column.base->data.get()).second;
    return column.size * sizeof(uint32_t) + (isNew ? bytesOf(*column.base, counted) : 0);
  }
  size_t bytes = column.size * (column.type->isNested() ? sizeof(uint32_t) : column.type->width());
  if (column.validity) bytes += column.size / 8;
  if (column.heap && counted.insert(column.heap.get()).second) bytes += column.heap->bytes();
  for (const ColumnPtr& child : column.children) bytes += bytesOf(*child, counted);
  return bytes;
}

}  // namespace

size_t Table::bytes() const {
  std::unordered_set<const void*> counted;
  size_t total = 0;
  for (const Chunk& chunk : chunks) {
    for (const ColumnPtr& column : chunk.batch.columns) total += bytesOf(*column, counted);
  }
  return total;
}

std::vector<Batch> Table::batches(Rows columns) const {
  std::vector<Batch> all;
  all.reserve(chunks.size());
  for (const Chunk& chunk : chunks) all.push_back(pickColumns(chunk.batch, columns));
  return all;
}

Table collect(Query& query, Source& source) {
  return collectTable(query, source, false);
}

Table collectForCache(Query& query, Source& source) {
  return collectTable(query, source, true);
}

SourcePtr scanTable(Query& query, TablePtr table, std::vector<uint32_t> columns,
                    std::span<const RangeHint> hints) {
  Shape shape = table->shape.pick(columns);
  std::vector<std::vector<const Batch*>> morsels;
  size_t rowsInLast = SIZE_MAX;
  bool skipped = false;
  for (const Table::Chunk& chunk : table->chunks) {
    if (std::ranges::any_of(hints, [&](const RangeHint& hint) {
          return chunk.ranges[columns[hint.column]].intersect(hint.range).isEmpty();
        })) {
      skipped = true;
      continue;
    }
    if (rowsInLast >= query.settings.scaled(kMorselRows)) {
      morsels.emplace_back();
      rowsInLast = 0;
    }
    morsels.back().push_back(&chunk.batch);
    rowsInLast += chunk.batch.size;
  }
  if (skipped) countEvent("scan.skippedByRange");
  const size_t count = morsels.size();
  auto read = [table = std::move(table), columns = std::move(columns),
               morsels = std::move(morsels)](size_t morsel, int, Emit emit) {
    for (const Batch* stored : morsels[morsel]) {
      if (emit(pickColumns(*stored, columns)) == Flow::Stop) return;
    }
  };
  return numberedMorsels(std::move(shape), count, std::move(read));
}

SourcePtr scanBatches(Query& query, Shape shape, std::vector<Batch> batches) {
  shape.maxRows = 0;
  for (const Batch& batch : batches) *shape.maxRows += batch.size;
  const size_t count = batches.size();
  return numberedMorsels(std::move(shape), count,
                         [&query, batches = std::move(batches)](size_t morsel, int, Emit emit) {
                           emitSliced(query, batches[morsel], emit);
                         });
}

}  // namespace firesteel
