// count, sum and avg. Integers and decimals are summed exactly, in as few words as cannot overflow,
// and checked once at the end: so whether a sum fits never depends on how threads shared the rows.
#include "expr/decimal.h"
#include "ops/aggregate/aggregate_function.h"

namespace firesteel {
namespace {

struct WordSum {
  uint64_t total;

  void add(int64_t value) { total += value; }
  void merge(const WordSum& other) { total += other.total; }
  std::optional<Int128> value() const { return static_cast<int64_t>(total); }
};

struct [[gnu::packed]] WideSum {
  Int128 total;

  void add(Int128 value) { total += value; }
  void merge(const WideSum& other) { total += other.total; }
  std::optional<Int128> value() const { return Int128{total}; }
};

struct [[gnu::packed]] CarryingSum {
  Int128 total;
  int64_t carries;

  void add(Int128 value) {
    Int128 sum = 0;
    if (__builtin_add_overflow(total, value, &sum)) carries += value < 0 ? -1 : 1;
    total = sum;
  }
  void merge(const CarryingSum& other) {
    add(other.total);
    carries += other.carries;
  }
  std::optional<Int128> value() const {
    return carries == 0 ? std::optional(Int128{total}) : std::nullopt;
  }
};

struct FloatSum {
  double total;

  void add(double value) { total += value; }
  void merge(const FloatSum& other) { total += other.total; }
};

class Count : public AccumulatorOf<WordSum> {
 public:
  explicit Count(std::vector<uint32_t> columns) : columns_(std::move(columns)) {}

  void update(States states, Groups groups, const Batch& input, Overflow&) const override {
    forEachRow(states, groups, jointValidity(input, columns_).get(),
               [](WordSum& count, size_t) { ++count.total; });
  }

 private:
  std::vector<uint32_t> columns_;
};

template <class T, class State>
class Sum : public AccumulatorOf<State> {
 public:
  explicit Sum(uint32_t column) : column_(column) {}

  void update(States states, Groups groups, const Batch& input, Overflow&) const override {
    const Column& column = *input.columns[column_];
    this->forEachRow(states, groups, column.validity.get(),
                     [values = column.values<T>()](State& sum, size_t i) { sum.add(values[i]); });
  }

 private:
  uint32_t column_;
};

bool sumFitsInWord(const Shape& input, uint32_t column) {
  if (!input.maxRows) return false;
  const Range range = input.statistics[column].range.value_or(rangeOfType(input.types[column]));
  const Int128 largest = range.isEmpty() ? 0 : std::max(Int128{range.max}, -Int128{range.min});
  return largest * *input.maxRows <= INT64_MAX;
}

/// Shares the right sum for the column, and calls `bind(State{}, offset)`.
template <class Bind>
BoundAggregate withSum(AggregateBinding& binding, Rows args, const Bind& bind) {
  check(args.size() == 1, "one argument to sum");
  const auto use = [&]<class T, class State>(T, State state) {
    const auto make = [&] { return std::make_unique<Sum<T, State>>(args[0]); };
    return bind(state, binding.share("sum", args, make));
  };
  return visitNumber(binding.input().types[args[0]], [&]<class T>(T value) {
    if constexpr (std::is_floating_point_v<T>) {
      return use(value, FloatSum{});
    } else if constexpr (std::is_same_v<T, Int128>) {
      return use(value, CarryingSum{});
    } else {
      return sumFitsInWord(binding.input(), args[0]) ? use(value, WordSum{})
                                                     : use(value, WideSum{});
    }
  });
}

/// A result before it is narrowed to its type. Absent if past 38 digits.
struct Exact {
  std::optional<Int128> value;
  /// Spark names another condition where it was the division of an average that overflowed.
  bool sumFits = false;
};

/// The result as a value of the call's type, or what its mode asks for when it does not fit.
template <class T>
std::optional<T> narrow(Exact result, const AggregateCall& call) {
  const auto [exact, sumFits] = result;
  const bool isDecimal = call.type->kind == TypeKind::Decimal;
  if (exact) {
    const bool fits = isDecimal ? fitsPrecision(*exact, call.type->precision) : T(*exact) == *exact;
    if (fits || (!isDecimal && call.mode == ErrorMode::Legacy)) return static_cast<T>(*exact);
  }
  if (call.mode != ErrorMode::Raise) return std::nullopt;
  fail(call.function == "avg" && sumFits ? "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION"
                                         : "ARITHMETIC_OVERFLOW",
       "Overflow in " + call.function + ": the result does not fit in " + call.type->sql() +
           ". Cast the values to a wider type such as DOUBLE, or set "
           "spark.sql.ansi.enabled to false.");
}

/// Finishes with `exactOf(states, group, count)`, for a long or a decimal result.
template <class ExactOf>
BoundAggregate exactResult(const AggregateCall& call, size_t countOffset, ExactOf exactOf) {
  check(call.type->storage == Storage::Int64 || call.type->storage == Storage::Int128,
        "a long or decimal sum");
  return {[=](States states, Rows groups) {
    const auto column = [&]<class T>(T) {
      return resultColumn<T>(call.type, groups, [&](uint32_t group) -> std::optional<T> {
        const uint64_t count = states.offsetBy(countOffset).at<uint64_t>(group);
        if (count == 0) return std::nullopt;
        return narrow<T>(exactOf(states, group, count), call);
      });
    };
    return call.type->storage == Storage::Int64 ? column(int64_t{}) : column(Int128{});
  }};
}

template <class State>
BoundAggregate doubleResult(const AggregateCall& call, size_t sumOffset, size_t countOffset,
                            bool averages) {
  check(call.type->kind == TypeKind::Double, "a double result");
  return {[=, type = call.type](States states, Rows groups) {
    return resultColumn<double>(type, groups, [=](uint32_t group) -> std::optional<double> {
      const uint64_t count = states.offsetBy(countOffset).at<uint64_t>(group);
      if (count == 0) return std::nullopt;
      const auto& state = states.offsetBy(sumOffset).at<State>(group);
      double sum = 0;
      if constexpr (std::is_same_v<State, WordSum>) {
        sum = static_cast<double>(static_cast<int64_t>(state.total));
      } else {
        sum = static_cast<double>(state.total);
      }
      return averages ? sum / static_cast<double>(count) : sum;
    });
  }};
}

}  // namespace

size_t shareCount(AggregateBinding& binding, Rows args) {
  std::vector<uint32_t> nullable;
  std::ranges::copy_if(args, std::back_inserter(nullable),
                       [&](uint32_t arg) { return binding.input().statistics[arg].mayHaveNulls; });
  return binding.share("count", nullable, [&] { return std::make_unique<Count>(nullable); });
}

BoundAggregate bindCount(const AggregateCall& call, Rows args, AggregateBinding& binding) {
  check(call.type->kind == TypeKind::Long, "a long count");
  const size_t offset = shareCount(binding, args);
  const auto most = std::min<uint64_t>(binding.input().maxRows.value_or(INT64_MAX), INT64_MAX);
  return {[offset, type = call.type](States states, Rows groups) {
            return resultColumn<int64_t>(type, groups, [=](uint32_t group) {
              return states.offsetBy(offset).at<int64_t>(group);
            });
          },
          {false, Range{0, static_cast<int64_t>(most)}}};
}

BoundAggregate bindSum(const AggregateCall& call, Rows args, AggregateBinding& binding) {
  const size_t countOffset = shareCount(binding, args);
  return withSum(binding, args, [&]<class State>(State, size_t offset) {
    if constexpr (std::is_same_v<State, FloatSum>) {
      return doubleResult<State>(call, offset, countOffset, false);
    } else {
      return exactResult(call, countOffset, [offset](States states, uint32_t group, uint64_t) {
        return Exact{states.offsetBy(offset).at<State>(group).value()};
      });
    }
  });
}

BoundAggregate bindAverage(const AggregateCall& call, Rows args, AggregateBinding& binding) {
  const size_t countOffset = shareCount(binding, args);
  return withSum(binding, args, [&]<class State>(State, size_t offset) {
    if constexpr (!std::is_same_v<State, FloatSum>) {
      if (call.type->kind == TypeKind::Decimal) {
        const int scaleUp = call.type->scale - binding.input().types[args[0]]->scale;
        return exactResult(call, countOffset, [=](States states, uint32_t group, uint64_t count) {
          const std::optional<Int128> sum = states.offsetBy(offset).at<State>(group).value();
          if (!sum || !fitsPrecision(*sum, Type::kMaxPrecision)) return Exact{};
          return Exact{divideDecimal(*sum, count, scaleUp), true};
        });
      }
    }
    return doubleResult<State>(call, offset, countOffset, true);
  });
}

}  // namespace firesteel
