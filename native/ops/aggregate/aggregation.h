// What the two ways of finding groups have in common: both are a sink, and then morsels of results.
#pragma once

#include "ops/aggregate/aggregate_layout.h"

namespace firesteel {

struct Grouping {
  Query& query;
  std::vector<uint32_t> keys;
  KeyPacker packer;
  AggregateLayout layout;
  std::optional<uint64_t> maxRows;

  std::vector<ColumnPtr> keyColumnsOf(const Batch& batch) const {
    return pickColumns(batch, keys).columns;
  }
  Batch resultOf(const PackedKeys& packed, States states, Rows groups) const;
};

class Aggregation : public Sink {
 public:
  /// Called once, after the input. Gives the number of morsels of results.
  virtual size_t finishInput() = 0;
  virtual void emitResults(size_t morsel, Emit emit) = 0;
};

/// For keys that have a `slotCount`.
std::unique_ptr<Aggregation> makeDirectAggregation(Grouping grouping);
std::unique_ptr<Aggregation> makeHashAggregation(Grouping grouping);

}  // namespace firesteel
