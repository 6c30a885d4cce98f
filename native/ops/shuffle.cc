#include "ops/shuffle.h"

#include <numeric>

namespace firesteel {

PartitionedRows::PartitionedRows(Rows partitions, uint32_t partitionCount)
    : starts(partitionCount + 2, 0), rows(partitions.size()) {
  uint32_t* next = starts.data() + 1;
  for (const uint32_t partition : partitions) ++next[partition];
  std::exclusive_scan(next, starts.end(), next, 0U);
  uint32_t* out = rows.data();
  for (uint32_t row = 0; row < partitions.size(); ++row) out[next[partitions[row]]++] = row;
}

Shuffle::Shuffle(const Settings& settings, std::vector<const Type*> types, uint32_t partitionCount)
    : types_(std::move(types)),
      partitionCount_(partitionCount),
      batchRows_(settings.batchRows),
      buckets_(settings.threads) {}

uint32_t Shuffle::partitionsFor(const Settings& settings, uint64_t rows) {
  constexpr size_t kPartitionRows = size_t{32} << 10;
  // With more, one batch gives each partition too few rows to pay for the visit.
  constexpr uint64_t kMaxPartitions = 256;
  const uint64_t wanted = rows / settings.scaled(kPartitionRows);
  if (wanted == 0) return 1;
  return std::bit_ceil(std::min(std::max<uint64_t>(wanted, 4L * settings.threads), kMaxPartitions));
}

Vector<uint32_t> Shuffle::partitionsOf(std::span<const uint64_t> hashes, uint32_t partitionCount) {
  Vector<uint32_t> partitions(hashes.size());
  vectorized([=, out = partitions.data()] {
    for (size_t row = 0; row < hashes.size(); ++row) {
      out[row] = partitionOfHash(hashes[row], partitionCount);
    }
  });
  return partitions;
}

void Shuffle::write(int worker, const Batch& batch, Rows partitions) {
  std::vector<Bucket>& buckets = buckets_[worker];
  buckets.resize(partitionCount_);
  const PartitionedRows partitioned(partitions, partitionCount_);
  for (uint32_t partition = 0; partition < partitionCount_; ++partition) {
    Bucket& bucket = buckets[partition];
    for (Rows rows = partitioned.of(partition); !rows.empty();) {
      const size_t count = std::min<size_t>(rows.size(), batchRows_ - bucket.openRows);
      append(bucket, batch, rows.first(count));
      rows = rows.subspan(count);
    }
  }
}

void Shuffle::append(Bucket& bucket, const Batch& batch, Rows rows) const {
  if (bucket.builders.empty()) {
    for (const Type* type : types_) bucket.builders.emplace_back(type);
  }
  for (size_t i = 0; i < types_.size(); ++i) bucket.builders[i].append(*batch.columns[i], rows);
  bucket.openRows += rows.size();
  if (bucket.openRows < batchRows_) return;
  close(bucket);
  // A partition that filled one batch will likely fill the next, so stop growing it by steps.
  for (ColumnBuilder& builder : bucket.builders) builder.expect(batchRows_);
}

void Shuffle::close(Bucket& bucket) {
  if (bucket.openRows == 0) return;
  Batch batch{std::exchange(bucket.openRows, 0)};
  for (ColumnBuilder& builder : bucket.builders) batch.columns.push_back(builder.finish());
  bucket.closed.push_back(std::move(batch));
}

std::vector<Batch> Shuffle::take(uint32_t partition) {
  std::vector<Batch> batches;
  for (std::vector<Bucket>& buckets : buckets_) {
    if (buckets.empty()) continue;
    close(buckets[partition]);
    for (Batch& batch : std::exchange(buckets[partition].closed, {})) {
      batches.push_back(std::move(batch));
    }
  }
  return batches;
}

bool Shuffle::isEmpty() const {
  return std::ranges::all_of(buckets_, [](const auto& buckets) { return buckets.empty(); });
}

}  // namespace firesteel
