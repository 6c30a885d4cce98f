// The one radix shuffle, under aggregation, join and repartition.
//
// Each worker appends rows to its own open batch for every partition, so writing takes no lock.
// A partition owns all its bytes, strings included, and so can be read and freed by itself.
#pragma once

#include "column/column_builder.h"
#include "runtime/query.h"

namespace firesteel {

class Shuffle {
 public:
  Shuffle(const Settings& settings, std::vector<const Type*> types, uint32_t partitionCount);

  /// A power of two that gives each thread work and makes a partition of `rows` fit in cache.
  static uint32_t partitionsFor(const Settings& settings, uint64_t rows);

  /// Takes the top bits, which leaves the low ones to the partition's own hash table.
  static uint32_t partitionOfHash(uint64_t hash, uint32_t partitionCount) {
    return static_cast<uint32_t>(((hash >> 32) * partitionCount) >> 32);
  }
  static Vector<uint32_t> partitionsOf(std::span<const uint64_t> hashes, uint32_t partitionCount);

  uint32_t partitionCount() const { return partitionCount_; }

  /// Sends row `i` to `partitions[i]`, or nowhere if that is `partitionCount()`.
  void write(int worker, const Batch& batch, Rows partitions);

  /// One worker's rows after another's, once all writing is done. Different partitions may be taken
  /// at the same time.
  std::vector<Batch> take(uint32_t partition);
  bool isEmpty() const;

 private:
  struct Bucket {
    std::vector<ColumnBuilder> builders;
    uint32_t openRows = 0;
    std::vector<Batch> closed;
  };

  void append(Bucket& bucket, const Batch& batch, Rows rows) const;
  static void close(Bucket& bucket);

  std::vector<const Type*> types_;
  uint32_t partitionCount_;
  uint32_t batchRows_;
  /// By worker, then by partition. Empty for a worker that has written nothing.
  std::vector<std::vector<Bucket>> buckets_;
};

/// Row numbers in the order of their partitions; `starts` has the bounds of each.
struct PartitionedRows {
  PartitionedRows(Rows partitions, uint32_t partitionCount);

  Rows of(uint32_t partition) const {
    return {rows.data() + starts[partition], starts[partition + 1] - starts[partition]};
  }

  Vector<uint32_t> starts;
  Vector<uint32_t> rows;
};

}  // namespace firesteel
