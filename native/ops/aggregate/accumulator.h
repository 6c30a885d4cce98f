// The running states that aggregates are made of. An aggregate is one or two accumulators and a
// last step: `avg` is a sum and a count. Aggregates that need the same accumulator share it.
#pragma once

#include "ops/aggregate/group_table.h"

namespace firesteel {

/// The group of each row of a batch.
struct Groups {
  size_t size;
  /// Null when every row is in group 0.
  const uint32_t* numbers;
};

/// What one accumulator keeps outside its fixed-size states, in one table.
struct Overflow {
  StringHeap heap;
  Vector<uint32_t> groups;
  Vector<uint64_t> values;
};

/// Immutable. Its state is a multiple of 8 bytes and needs no more alignment than that.
class Accumulator {
 public:
  explicit Accumulator(size_t bytes) : stateBytes(bytes) {}
  virtual ~Accumulator() = default;

  /// `input` holds the arguments of all the aggregates, flat unless they are strings.
  virtual void update(States states, Groups groups, const Batch& input,
                      Overflow& overflow) const = 0;

  /// May leave `into` pointing at the overflow of `from`.
  virtual void merge(States into, Rows intoGroups, States from, Rows fromGroups) const = 0;

  /// If true, each group's rows all go to one table, `merge` is never called, and `seal` is called
  /// after the last of them.
  virtual bool needsWholeGroups() const { return false; }
  virtual void seal(States /*states*/, size_t /*groupCount*/, Overflow& /*overflow*/) const {}

  const size_t stateBytes;
};

/// Supplies the loops for a `State` that has `void merge(const State&)`.
template <class State>
class AccumulatorOf : public Accumulator {
  static_assert(sizeof(State) % 8 == 0 && alignof(State) <= 8);

 public:
  AccumulatorOf() : Accumulator(sizeof(State)) {}

  void merge(States into, Rows intoGroups, States from, Rows fromGroups) const override {
    for (size_t i = 0; i < intoGroups.size(); ++i) {
      into.at<State>(intoGroups[i]).merge(from.at<State>(fromGroups[i]));
    }
  }

 protected:
  /// Calls `add(state, row)` for each row that `validity` has.
  template <class Add>
  static void forEachRow(States states, Groups groups, const uint64_t* validity, Add add) {
    if (!groups.numbers) {
      State state = states.at<State>(0);  // In registers, where the loop can vectorise.
      forEachValid(validity, groups.size, [&state, add](size_t row) { add(state, row); });
      states.at<State>(0) = state;
    } else if (validity) {
      forEachValid(validity, groups.size,
                   [=](size_t row) { add(states.at<State>(groups.numbers[row]), row); });
    } else {
#pragma GCC unroll 4
      for (size_t row = 0; row < groups.size; ++row)
        add(states.at<State>(groups.numbers[row]), row);
    }
  }
};

/// The rows where none of those columns is null.
Buffer<uint64_t> jointValidity(const Batch& input, Rows columns);

}  // namespace firesteel
