#include "ops/aggregate/aggregate.h"

#include "ops/aggregate/aggregation.h"

namespace firesteel {
namespace {

/// Direct indexing wins until its array leaves the last-level cache, or is mostly empty.
bool suitsDirectIndexing(const Grouping& grouping) {
  constexpr size_t kMaxBytes = size_t{32} << 20;
  constexpr uint64_t kAlwaysSlots = 1024;
  constexpr uint64_t kRowsIfUnknown = uint64_t{64} << 10;
  const std::optional<uint32_t> slots = grouping.packer.slotCount();
  if (!slots || grouping.layout.needsWholeGroups()) return false;
  if (*slots == 1) return true;
  const size_t bytes = *slots * (grouping.layout.stateBytes() + sizeof(uint64_t));
  return bytes <= grouping.query.settings.scaled(kMaxBytes) &&
         (*slots <= kAlwaysSlots || *slots / 2 <= grouping.maxRows.value_or(kRowsIfUnknown));
}

}  // namespace

Batch Grouping::resultOf(const PackedKeys& packed, States states, Rows groups) const {
  Batch result{static_cast<uint32_t>(groups.size()), packer.unpack(packed, groups.size())};
  layout.finish(states, groups, result.columns);
  return result;
}

SourcePtr aggregate(Query& query, Source& input, std::vector<uint32_t> keys,
                    std::span<const AggregateCall> calls) {
  Shape shape = input.shape.pick(keys);
  Grouping grouping{query, std::move(keys), KeyPacker(shape, query.settings),
                    AggregateLayout(query.settings, input.shape, calls), input.shape.maxRows};
  const Shape& results = grouping.layout.results();
  for (size_t i = 0; i < calls.size(); ++i) shape.add(results.types[i], results.statistics[i]);
  if (const auto slots = grouping.packer.slotCount()) {
    shape.maxRows = std::clamp<uint64_t>(shape.maxRows.value_or(*slots), 1, *slots);
  }
  const std::shared_ptr<Aggregation> aggregation = suitsDirectIndexing(grouping)
                                                       ? makeDirectAggregation(std::move(grouping))
                                                       : makeHashAggregation(std::move(grouping));
  run(query, input, *aggregation);
  return numberedMorsels(
      std::move(shape), aggregation->finishInput(),
      [aggregation](size_t morsel, int, Emit emit) { aggregation->emitResults(morsel, emit); });
}

}  // namespace firesteel
