// Estimates how many distinct values a column has (HyperLogLog, within a few percent). After the
// first rows it hashes only a sample, since hashing them all would cost as much as most queries.
#pragma once

#include <array>

#include "column/column.h"

namespace firesteel {

class DistinctSketch {
 public:
  /// A flat column of a type that is not nested.
  void add(const Column& flat);
  void merge(const DistinctSketch& other);
  double estimate() const;

 private:
  static constexpr int kIndexBits = 10;

  std::array<uint8_t, size_t{1} << kIndexBits> ranks_{};
  uint64_t rows_ = 0;
  uint64_t sampled_ = 0;
};

}  // namespace firesteel
