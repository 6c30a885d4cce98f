// Each worker keeps candidates, and sorts and trims them whenever they have doubled. The last one
// kept is a threshold: a row whose first key is worse is dropped with one comparison, as nearly all
// soon are. A heap would compare whole rows, one at a time.
#include "column/column_builder.h"
#include "column/ordered_encoding.h"
#include "column/select.h"
#include "ops/sort/radix_sort.h"
#include "ops/sort/sort.h"

namespace firesteel {
namespace {

/// The rows that do not sort after `threshold`, a flat column of one row.
Vector<uint32_t> rowsUpTo(const Column& threshold, const ColumnPtr& column, const SortKey& key) {
  const ColumnPtr flat = flatten(column);
  Vector<int8_t> keeps(flat->size, static_cast<int8_t>(!key.nullsFirst));
  if (!threshold.isNull(0)) {
    visitAtomic(flat->type, [&]<class T>(T) {
      const auto comparable = [](const T& value) {
        if constexpr (std::is_floating_point_v<T>) {
          return toOrdered<T>(value + 0);
        } else {
          return value;
        }
      };
      const auto bound = comparable(threshold.values<T>()[0]);
      const std::span values(flat->values<T>(), flat->size);
      if (key.descending) {
        std::ranges::transform(values, keeps.begin(),
                               [=](T it) { return !(comparable(it) < bound); });
      } else {
        std::ranges::transform(values, keeps.begin(),
                               [=](T it) { return !(bound < comparable(it)); });
      }
    });
  }
  const auto keepsNulls = static_cast<int8_t>(key.nullsFirst || threshold.isNull(0));
  forEachNull(flat->validity.get(), flat->size, [&](size_t row) { keeps[row] = keepsNulls; });
  return positionsOfSet(keeps);
}

class TopKSink : public Sink {
 public:
  /// `shape` ends with a column for the sequence numbers.
  TopKSink(Query& query, const Shape& shape, std::span<const SortKey> keys, uint64_t count)
      : query_(query), shape_(shape), keys_(keys), count_(count), workers_(query.settings.threads) {
    for (Worker& worker : workers_) {
      for (const Type* type : shape.types) worker.candidates.emplace_back(type);
    }
  }

  Flow consume(Batch batch, int worker) override {
    Worker& own = workers_[worker];
    const Vector<uint32_t> rows =
        own.threshold ? rowsUpTo(*own.threshold, batch.columns[keys_[0].column], keys_[0])
                      : countFrom(0, batch.size);
    if (rows.empty()) return Flow::More;
    batch.columns.push_back(sequenceOfRows(batch));
    append(own, batch, rows);
    if (own.candidates[0].size() / 2 >= count_) trim(own);
    return Flow::More;
  }

  std::vector<Batch> finish() {
    std::vector<Batch> batches;
    for (Worker& worker : workers_) {
      if (worker.candidates[0].size() > 0) batches.push_back(take(worker));
    }
    return batches;
  }

 private:
  struct alignas(64) Worker {
    std::vector<ColumnBuilder> candidates;
    ColumnPtr threshold;
  };

  static void append(Worker& worker, const Batch& batch, Rows rows) {
    for (size_t i = 0; i < batch.columns.size(); ++i) {
      worker.candidates[i].append(*batch.columns[i], rows);
    }
  }

  static Batch take(Worker& worker) {
    Batch batch{static_cast<uint32_t>(worker.candidates[0].size())};
    for (ColumnBuilder& builder : worker.candidates) batch.columns.push_back(builder.finish());
    return batch;
  }

  // One worker's rows arrive in order, so a stable sort breaks their ties rightly.
  void trim(Worker& worker) const {
    const Batch all = take(worker);
    SortWords words;
    for (const SortKey& key : keys_) {
      words.addKey(all.columns[key.column], shape_.statistics[key.column], key);
    }
    const Vector<SortEntry> order = sortRows(query_, words, 0, all.size, Threads::OnlyThis);
    const Selection best = selectionOf(std::span(order).first(count_));
    append(worker, all, best.rows());
    const Column& first = *all.columns[keys_[0].column];
    if (!first.type->isNested()) worker.threshold = gather(first, best.rows().last(1));
  }

  Query& query_;
  const Shape& shape_;
  std::span<const SortKey> keys_;
  uint64_t count_;
  std::vector<Worker> workers_;
};

}  // namespace

SourcePtr topK(Query& query, Source& input, std::span<const SortKey> keys, uint64_t count) {
  Shape shape = input.shape;
  const auto width = static_cast<uint32_t>(shape.types.size());
  check(!keys.empty() && std::ranges::all_of(keys, [=](auto& key) { return key.column < width; }),
        "sort keys among the input's columns");
  shape.add(atomicType(TypeKind::Long), {false});
  TopKSink sink(query, shape, keys, count);
  if (count > 0) run(query, input, sink);
  std::vector<SortKey> withSequence(keys.begin(), keys.end());
  withSequence.push_back({width, false, true});
  return sortBatches(query, shape, sink.finish(), withSequence, width, count);
}

}  // namespace firesteel
