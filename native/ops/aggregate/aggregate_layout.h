// All the aggregates of one aggregation, laid out as one row of states. Immutable once built, and
// the same whether groups are found by hashing or by direct indexing.
#pragma once

#include "ops/aggregate/aggregate_function.h"

namespace firesteel {

class AggregateLayout : private AggregateBinding {
 public:
  /// What goes with one table of states.
  struct Workspace {
    std::vector<Overflow> overflows;
    /// For each set of DISTINCT arguments, the (group, value) pairs seen so far.
    std::vector<GroupTable> seen;
  };

  AggregateLayout(const Settings& settings, Shape source, std::span<const AggregateCall> calls);

  /// The offset of a `uint64_t` that counts each group's rows. Call it before anything else.
  size_t countRows();

  size_t stateBytes() const { return stateBytes_; }
  bool needsWholeGroups() const;
  const std::vector<const Type*>& inputTypes() const { return input_.types; }
  const Shape& results() const { return results_; }

  /// The arguments that `update` takes, from a batch of the source.
  Batch argumentsOf(const Batch& batch) const;

  Workspace makeWorkspace() const;
  void update(States states, Groups groups, const Batch& arguments, Workspace& workspace) const;
  void merge(States into, Rows intoGroups, States from, Rows fromGroups) const;
  void seal(States states, size_t groupCount, Workspace& workspace) const;

  /// Adds a column for each aggregate to `columns`.
  void finish(States states, Rows groups, std::vector<ColumnPtr>& columns) const;

 private:
  static constexpr uint32_t kSequence = UINT32_MAX;
  static constexpr size_t kAllRows = SIZE_MAX;

  struct Slot {
    std::string name;
    std::vector<uint32_t> args;
    size_t distinctSet;
    size_t offset;
    std::unique_ptr<Accumulator> accumulator;
  };
  struct DistinctSet {
    std::vector<uint32_t> args;
    KeyPacker packer;
  };
  struct Result {
    BoundAggregate bound;
    std::string context;
  };

  const Shape& input() const override { return input_; }
  uint32_t sequenceColumn() override { return inputColumn(kSequence); }
  size_t share(const std::string& name, Rows args, Make make) override;

  uint32_t inputColumn(uint32_t sourceColumn);
  size_t distinctSetOf(const std::vector<uint32_t>& args, const Settings& settings);
  void updateSlots(size_t distinctSet, States states, Groups groups, const Batch& arguments,
                   Workspace& workspace) const;

  Shape source_;
  Shape input_;
  Shape results_;
  std::vector<uint32_t> sourceColumns_;
  std::vector<Slot> slots_;
  std::vector<DistinctSet> distinctSets_;
  std::vector<Result> aggregates_;
  size_t stateBytes_ = 0;
  /// Of the call that is being bound.
  size_t currentSet_ = kAllRows;
};

}  // namespace firesteel
