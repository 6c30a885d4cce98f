// The loop for the hottest kernels: a function of one or two numbers, without a branch, run over
// every row in vector registers. Null rows are computed too, so the function must be harmless for
// any bits. It only flags a fault, and the rows at fault are looked for afterwards.
//
// A constant is repeated through one block of rows, so one loop serves for all the encodings.
#pragma once

#include "column/ordered_encoding.h"
#include "expr/kernel.h"
#include "runtime/cpu.h"

namespace firesteel {

template <class T>
struct Lane {
  T value;
  bool fault;
};

struct LaneBlock {
  const void* left;
  /// The same as `left` when there is one argument.
  const void* right;
  void* out;
  size_t size;
};

/// Called for a row at fault in which no argument is null. It throws, or the row becomes null.
using FaultHandler = void (*)(const Call& call, size_t row);

struct LaneLoops {
  /// Tells whether any row is at fault.
  FunctionRef<bool(const LaneBlock& block)> compute;
  /// The first row at fault from `row` on, or the block's size.
  FunctionRef<size_t(const LaneBlock& block, size_t row)> findFault;
};

ColumnPtr runLanes(const Call& call, const LaneLoops& loops, FaultHandler onFault);

/// `function(In, In)` gives a `Lane`. With no handler its faults are ignored.
template <class In, class Function>
ColumnPtr mapCheckedLanes(const Call& call, Function function, FaultHandler onFault) {
  using Out = decltype(function(In{}, In{}).value);
  const auto compute = [function](const LaneBlock& block) {
    return vectorized([function, block] {
      const In* left = static_cast<const In*>(block.left);
      const In* right = static_cast<const In*>(block.right);
      Out* out = static_cast<Out*>(block.out);
      UnsignedOf<In> faults = 0;
#pragma GCC ivdep
      for (size_t row = 0; row < block.size; ++row) {
        // Not const: GCC would keep a const struct in memory, and the loop scalar.
        Lane<Out> lane = function(left[row], right[row]);
        out[row] = lane.value;
        faults |= lane.fault;
      }
      return faults != 0;
    });
  };
  const auto findFault = [function](const LaneBlock& block, size_t row) {
    const In* left = static_cast<const In*>(block.left);
    const In* right = static_cast<const In*>(block.right);
    while (row < block.size && !function(left[row], right[row]).fault) ++row;
    return row;
  };
  return runLanes(call, {compute, findFault}, onFault);
}

/// `function(In, In)` gives a number.
template <class In, class Function>
ColumnPtr mapLanes(const Call& call, Function function) {
  const auto faultless = [function](In left, In right) {
    return Lane<decltype(function(left, right))>{function(left, right), false};
  };
  return mapCheckedLanes<In>(call, faultless, nullptr);
}

}  // namespace firesteel
