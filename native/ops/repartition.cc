#include "ops/repartition.h"

#include "column/select.h"
#include "expr/murmur3.h"
#include "ops/shuffle.h"
#include "ops/sort/radix_sort.h"

namespace firesteel {
namespace {

constexpr uint32_t kMaxPartitions = 100'000;

class RepartitionSink : public Sink {
 public:
  RepartitionSink(Shuffle& shuffle, std::vector<uint32_t> keys)
      : shuffle_(shuffle), keys_(std::move(keys)) {}

  Flow consume(Batch batch, int worker) override {
    const int64_t count = shuffle_.partitionCount();
    Vector<uint32_t> partitions(batch.size);
    if (keys_.empty()) {
      for (size_t row = 0; row < batch.size; ++row) {
        partitions[row] = (batch.sequence + morselOf(batch.sequence) + row) % count;
      }
    } else {
      const Vector<int32_t> hashes = sparkHash(pickColumns(batch, keys_).columns, batch.size);
      std::ranges::transform(hashes, partitions.begin(),
                             [=](int32_t hash) { return (hash % count + count) % count; });
    }
    batch.columns.push_back(sequenceOfRows(batch));
    shuffle_.write(worker, batch, partitions);
    return Flow::More;
  }

 private:
  Shuffle& shuffle_;
  std::vector<uint32_t> keys_;
};

/// The last column of `types` holds sequence numbers, which restore the input's order.
void emitPartition(Query& query, std::span<const Type* const> types, std::vector<Batch> batches,
                   int32_t partition, Emit emit) {
  Batch all{0, {}, partition};
  for (size_t i = 0; i < types.size() && !batches.empty(); ++i) {
    ColumnBuilder builder(types[i]);
    for (Batch& batch : batches) builder.append(*std::exchange(batch.columns[i], {}));
    all.columns.push_back(builder.finish());
    all.size = all.columns[i]->size;
  }
  if (all.size == 0) return;
  SortWords words;
  words.addKey(all.columns.back(), {false}, {});
  all.columns.pop_back();
  const Vector<SortEntry> order = sortRows(query, words, 0, all.size, Threads::OnlyThis);
  for (size_t first = 0; first < all.size; first += query.settings.batchRows) {
    const size_t count = std::min<size_t>(query.settings.batchRows, all.size - first);
    if (emit(select(all, selectionOf({&order[first], count}))) == Flow::Stop) return;
  }
}

}  // namespace

SourcePtr repartition(Query& query, Source& input, uint32_t partitions,
                      std::vector<uint32_t> keys) {
  if (partitions > kMaxPartitions) {
    failLimit("repartition takes at most " + std::to_string(kMaxPartitions) + " partitions.");
  }
  const auto isColumn = [&](uint32_t key) { return key < input.shape.types.size(); };
  check(partitions > 0 && std::ranges::all_of(keys, isColumn),
        "a partition, and keys of the input");
  std::vector<const Type*> types = input.shape.types;
  types.push_back(atomicType(TypeKind::Long));
  const auto shuffle = std::make_shared<Shuffle>(query.settings, types, partitions);
  RepartitionSink sink(*shuffle, std::move(keys));
  run(query, input, sink);
  return numberedMorsels(input.shape, partitions, [=, &query](size_t number, int, Emit emit) {
    emitPartition(query, types, shuffle->take(number), static_cast<int32_t>(number), emit);
  });
}

}  // namespace firesteel
