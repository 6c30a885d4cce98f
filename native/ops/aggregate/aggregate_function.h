// How an aggregate function asks for its accumulators and says how to read its result.
#pragma once

#include "expr/expression.h"
#include "ops/aggregate/accumulator.h"

namespace firesteel {

struct AggregateCall {
  std::string function;
  /// Positions in the operator's input.
  std::vector<uint32_t> args;
  const Type* type;
  bool distinct;
  bool ignoreNulls;
  ErrorMode mode;
  std::string context;
};

/// What a function sees of the aggregation that it is being added to.
class AggregateBinding {
 public:
  using Make = FunctionRef<std::unique_ptr<Accumulator>()>;

  virtual ~AggregateBinding() = default;

  /// Of the batch that accumulators are given.
  virtual const Shape& input() const = 0;
  /// The column of that batch that holds each row's place in the input's order, as a long.
  virtual uint32_t sequenceColumn() = 0;
  /// The offset of the state that has this name and these arguments, made if it is new.
  virtual size_t share(const std::string& name, Rows args, Make make) = 0;
};

struct BoundAggregate {
  /// The results of those groups.
  std::function<ColumnPtr(States states, Rows groups)> finish;
  ColumnStatistics statistics{};
};

/// `args` are columns of `binding.input()`.
using BindAggregate = BoundAggregate(const AggregateCall& call, Rows args,
                                     AggregateBinding& binding);

BindAggregate bindCount;
BindAggregate bindSum;
BindAggregate bindAverage;
BindAggregate bindExtreme;
BindAggregate bindFirstOrLast;
BindAggregate bindVariance;
BindAggregate bindCovariance;
BindAggregate bindMedian;

/// The offset of a `uint64_t` that counts the rows where none of `args` is null.
size_t shareCount(AggregateBinding& binding, Rows args);

/// Checks that the call takes `count` doubles and gives one.
inline void checkDoubles(const AggregateCall& call, Rows args, const AggregateBinding& binding,
                         size_t count) {
  const auto isDouble = [&](uint32_t arg) { return binding.input().types[arg] == call.type; };
  check(call.type->kind == TypeKind::Double && args.size() == count &&
            std::ranges::all_of(args, isDouble),
        "an aggregate of doubles");
}

/// A column of `resultOf(group)`, which gives an optional.
template <class T, class ResultOf>
ColumnPtr resultColumn(const Type* type, Rows groups, const ResultOf& resultOf, HeapPtr heap = {}) {
  Vector<T> values(groups.size());
  Bitmap validity;
  for (size_t i = 0; i < groups.size(); ++i) {
    const std::optional<T> result = resultOf(groups[i]);
    values[i] = result.value_or(T{});
    if (!result) markNull(validity, groups.size(), i);
  }
  return makeFlat(type, std::move(values), shareValidity(std::move(validity)), std::move(heap));
}

}  // namespace firesteel
