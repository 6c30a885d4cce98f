#include "ops/repartition.h"

#include "column/select.h"
#include "expr/murmur3.h"
#include "ops/shuffle.h"
#include "ops/table.h"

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
    shuffle_.write(worker, batch, partitions);
    return Flow::More;
  }

  void endMorsel(uint64_t /*morsel*/, int worker) override { shuffle_.flush(worker); }

 private:
  Shuffle& shuffle_;
  std::vector<uint32_t> keys_;
};

}  // namespace

SourcePtr repartition(Query& query, Source& input, uint32_t partitions,
                      std::vector<uint32_t> keys) {
  if (partitions > kMaxPartitions) {
    failLimit("repartition takes at most " + std::to_string(kMaxPartitions) + " partitions.");
  }
  const auto isColumn = [&](uint32_t key) { return key < input.shape.types.size(); };
  check(partitions > 0 && std::ranges::all_of(keys, isColumn),
        "a partition, and keys of the input");
  Shuffle shuffle(query.settings, input.shape.types, partitions);
  RepartitionSink sink(shuffle, std::move(keys));
  run(query, input, sink);
  std::vector<Batch> batches;
  for (uint32_t partition = 0; partition < partitions; ++partition) {
    for (Batch& batch : shuffle.take(partition)) {
      batch.partition = static_cast<int32_t>(partition);
      batches.push_back(std::move(batch));
    }
  }
  return scanBatches(query, input.shape, std::move(batches));
}

}  // namespace firesteel
