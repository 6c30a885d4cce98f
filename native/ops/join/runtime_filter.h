// What a join learns from its build side, applied at the probe side's scan: the range of a key, and
// a Bloom filter of it. Rows that cannot match are then dropped before any work is done on them.
#pragma once

#include "ops/table.h"

namespace firesteel {

class BloomFilter;

/// One key of one join. For the query's own thread.
struct BuildKey {
  TablePtr table;
  uint32_t column;
  /// Made for the first scan that wants it.
  std::shared_ptr<const BloomFilter> bloom{};

  const std::optional<Range>& range() const { return table->shape.statistics[column].range; }
};

struct RuntimeFilter {
  /// Of the node that the filter is being handed down to.
  uint32_t column;
  std::shared_ptr<BuildKey> key;
};

/// For a scan that can skip whole batches.
std::vector<RangeHint> rangeHintsOf(std::span<const RuntimeFilter> filters);

/// Adds those filters that promise to drop rows, going by the scan's statistics. One that then
/// drops few turns itself off.
SourcePtr applyRuntimeFilters(Query& query, SourcePtr scan, std::span<const RuntimeFilter> filters);

}  // namespace firesteel
