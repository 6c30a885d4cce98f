// Aggregation where the packed key is itself the group's number, so nothing is hashed or compared.
// Each worker has an array of states with a slot for every possible key.
#include "ops/aggregate/aggregation.h"
#include "runtime/counters.h"

namespace firesteel {
namespace {

class DirectAggregation : public Aggregation {
 public:
  explicit DirectAggregation(Grouping grouping)
      : grouping_(std::move(grouping)),
        countOffset_(grouping_.layout.countRows()),
        slots_(grouping_.packer.slotCount().value_or(1)),
        lanes_(lanesFor(grouping_, slots_)),
        workers_(grouping_.query.settings.threads) {}

  Flow consume(Batch batch, int worker) override {
    Worker& own = started(workers_[worker]);
    Vector<uint32_t> slots;
    if (!grouping_.keys.empty()) {
      slots = grouping_.packer.packSlots(grouping_.keyColumnsOf(batch), batch.size);
      if (lanes_ > 1) spreadOverLanes(slots);
    }
    grouping_.layout.update(statesOf(own), {batch.size, slots.data()},
                            grouping_.layout.argumentsOf(batch), own.workspace);
    return Flow::More;
  }

  size_t finishInput() override {
    std::erase_if(workers_, [](const Worker& worker) { return worker.states.empty(); });
    if (workers_.empty()) started(workers_.emplace_back());
    return (slots_ + slotsPerMorsel() - 1) / slotsPerMorsel();
  }

  void emitResults(size_t morsel, Emit emit) override {
    const size_t first = morsel * slotsPerMorsel();
    const size_t count = std::min(slotsPerMorsel(), slots_ - first);
    const States merged = statesOf(workers_[0]);
    for (size_t part = 1; part < workers_.size() * lanes_; ++part) {
      const States from = statesOf(workers_[part / lanes_], part % lanes_);
      const Vector<uint32_t> groups = occupied(from, first, count);
      grouping_.layout.merge(merged, groups, from, groups);
    }
    // With no key there is one group, even of no rows.
    const Vector<uint32_t> groups =
        grouping_.keys.empty() ? countFrom(0, 1) : occupied(merged, first, count);
    Vector<uint64_t> words(groups.size());
    std::ranges::copy(groups, words.begin());
    emit(grouping_.resultOf({makeFlat(atomicType(TypeKind::Long), std::move(words))}, merged,
                            groups));
  }

 private:
  static constexpr uint32_t kLanes = 8;

  struct alignas(64) Worker {
    Vector<char> states;
    AggregateLayout::Workspace workspace;
  };

  /// With few groups, each update would wait for the one before it to the same state. So rows take
  /// turns among copies of the array. Small inputs do not: they keep Spark's order of summation.
  static uint32_t lanesFor(const Grouping& grouping, size_t slots) {
    constexpr size_t kFewSlots = 32;
    constexpr size_t kManyRows = size_t{64} << 10;
    const bool isLarge = grouping.maxRows.value_or(0) > grouping.query.settings.scaled(kManyRows);
    return !grouping.keys.empty() && slots <= kFewSlots && isLarge ? kLanes : 1;
  }

  void spreadOverLanes(std::span<uint32_t> slots) const {
    vectorized([slots, laneSlots = static_cast<uint32_t>(slots_)] {
      for (size_t i = 0; i < slots.size(); ++i) slots[i] += uint32_t(i) % kLanes * laneSlots;
    });
  }

  Worker& started(Worker& worker) const {
    if (worker.states.empty()) {
      // Past the size that malloc serves, where two workers' arrays could share a cache line.
      constexpr size_t kOwnLinesBytes = 2048;
      worker.states.resize(std::max(kOwnLinesBytes, lanes_ * slots_ * stride()), 0);
      worker.workspace = grouping_.layout.makeWorkspace();
    }
    return worker;
  }

  size_t stride() const { return grouping_.layout.stateBytes(); }
  size_t slotsPerMorsel() const { return grouping_.query.settings.batchRows; }

  States statesOf(Worker& worker, size_t lane = 0) const {
    return {worker.states.data() + lane * slots_ * stride(), stride()};
  }

  Vector<uint32_t> occupied(States states, size_t first, size_t count) const {
    Vector<uint32_t> groups(count);
    size_t found = 0;
    for (size_t slot = first; slot < first + count; ++slot) {
      groups[found] = static_cast<uint32_t>(slot);
      found += states.offsetBy(countOffset_).at<uint64_t>(slot) != 0;
    }
    groups.resize(found);
    return groups;
  }

  Grouping grouping_;
  size_t countOffset_;
  size_t slots_;
  uint32_t lanes_;
  std::vector<Worker> workers_;
};

}  // namespace

std::unique_ptr<Aggregation> makeDirectAggregation(Grouping grouping) {
  if (!grouping.keys.empty()) countEvent("aggregate.direct");
  return std::make_unique<DirectAggregation>(std::move(grouping));
}

}  // namespace firesteel
