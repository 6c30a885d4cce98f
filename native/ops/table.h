// Rows held in memory, in order, with exact statistics: a cached frame, and also the input of a
// sort or of a join's build side. Immutable once collected.
#pragma once

#include "ops/pipeline.h"

namespace firesteel {

struct Table {
  struct Chunk {
    Batch batch;
    /// For each column that has a range, this batch's: a scan skips by it.
    std::vector<Range> ranges;
  };

  Shape shape;
  std::vector<Chunk> chunks{};
  std::vector<uint64_t> nullCounts{};

  uint64_t rows() const { return shape.maxRows.value_or(0); }
  size_t bytes() const;
  /// With those columns alone.
  std::vector<Batch> batches(Rows columns) const;
};

using TablePtr = std::shared_ptr<const Table>;

/// A table for one use.
Table collect(Query& query, Source& source);

/// A table to be scanned again and again, so worth distinct counts and dictionaries.
Table collectForCache(Query& query, Source& source);

/// Asks of a column only for rows within a range. The scan may give others too.
struct RangeHint {
  uint32_t column;
  Range range;
};

/// `hints` count columns as in `columns`.
SourcePtr scanTable(Query& query, TablePtr table, std::vector<uint32_t> columns,
                    std::span<const RangeHint> hints);

/// A source of batches that are already in memory.
SourcePtr scanBatches(Query& query, Shape shape, std::vector<Batch> batches);

}  // namespace firesteel
