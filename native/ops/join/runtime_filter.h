// What a join learns from its build side, applied at the probe side's scan: the range of a key, and
// a Bloom filter of it. Rows that cannot match are then dropped before any work is done on them.
#pragma once

#include "ops/table.h"

namespace firesteel {

struct RuntimeFilter {
  /// Of the node that the filter is being handed down to.
  uint32_t column;
  TablePtr build;
  uint32_t buildColumn;
};

/// For a scan that can skip whole batches.
std::vector<RangeHint> rangeHintsOf(std::span<const RuntimeFilter> filters);

/// Adds those filters that promise to drop rows, going by the scan's statistics. One that then
/// drops few turns itself off.
SourcePtr applyRuntimeFilters(Query& query, SourcePtr scan, std::span<const RuntimeFilter> filters);

}  // namespace firesteel
