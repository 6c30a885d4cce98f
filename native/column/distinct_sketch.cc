#include "column/distinct_sketch.h"

#include <cmath>

#include "column/hash.h"

namespace firesteel {

void DistinctSketch::add(const Column& flat) {
  constexpr uint64_t kUnsampledRows = 100'000;
  constexpr size_t kSampleOneIn = 16;
  const size_t count = rows_ < kUnsampledRows ? flat.size : flat.size / kSampleOneIn + 1;
  visitAtomic(flat.type, [&]<class T>(T) {
    const T* values = flat.values<T>();
    forEachValid(flat.validity.get(), std::min<size_t>(count, flat.size), [&](size_t row) {
      const uint64_t hash = hashWord(digestValue(values[row]));
      const auto rank = static_cast<uint8_t>(std::countl_zero(hash | 1) + 1);
      uint8_t& highest = ranks_[hash % ranks_.size()];
      highest = std::max(highest, rank);
    });
  });
  rows_ += flat.size;
  sampled_ += std::min<size_t>(count, flat.size);
}

void DistinctSketch::merge(const DistinctSketch& other) {
  for (size_t i = 0; i < ranks_.size(); ++i) ranks_[i] = std::max(ranks_[i], other.ranks_[i]);
  rows_ += other.rows_;
  sampled_ += other.sampled_;
}

double DistinctSketch::estimate() const {
  if (sampled_ == 0) return 0;
  const auto buckets = static_cast<double>(ranks_.size());
  double inverseSum = 0;
  for (const uint8_t rank : ranks_) inverseSum += std::ldexp(1.0, -rank);
  double seen = 0.7213 / (1 + 1.079 / buckets) * buckets * buckets / inverseSum;
  const auto unused = static_cast<double>(std::ranges::count(ranks_, 0));
  if (seen <= 2.5 * buckets && unused > 0) seen = buckets * std::log(buckets / unused);
  // The rows outside the sample bring new values only as far as the sample was still finding them.
  const double uniqueness = std::min(1.0, seen / static_cast<double>(sampled_));
  const double total = seen + std::pow(uniqueness, 3) * static_cast<double>(rows_ - sampled_);
  return std::min(total, static_cast<double>(rows_));
}

}  // namespace firesteel
