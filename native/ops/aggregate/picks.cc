// The aggregates whose result is one of their inputs: min, max, first and last. Nested values are
// held in their ordered encoding, so they take the path of strings.
#include "column/ordered_encoding.h"
#include "column/select.h"
#include "ops/aggregate/aggregate_function.h"

namespace firesteel {
namespace {

/// The largest of some ordered bits. `min` inverts them first, so zero is the empty state of both.
template <class Bits>
struct [[gnu::packed]] Largest {
  Bits bits;

  void add(Bits candidate) { bits = candidate > bits ? candidate : bits; }
  void merge(const Largest& other) { add(other.bits); }
};

template <class T>
using LargestFor = Largest<std::conditional_t<sizeof(T) <= 8, uint64_t, UInt128>>;

template <class T>
class NumberExtreme : public AccumulatorOf<LargestFor<T>> {
 public:
  NumberExtreme(uint32_t column, UnsignedOf<T> flip) : column_(column), flip_(flip) {}

  void update(States states, Groups groups, const Batch& input, Overflow&) const override {
    const Column& column = *input.columns[column_];
    this->forEachRow(states, groups, column.validity.get(),
                     [values = column.values<T>(), flip = flip_](auto& state, size_t row) {
                       state.add(toOrdered(values[row]) ^ flip);
                     });
  }

 private:
  uint32_t column_;
  UnsignedOf<T> flip_;
};

/// A value of any type: a string, or a number's bytes at the start of `value`.
struct Held {
  StringView value;
  /// For long strings, used again so that `last` does not keep every row.
  char* room;
  uint32_t capacity;
  bool isPresent;

  void holdString(const StringView& string, StringHeap& heap) {
    isPresent = true;
    if (string.isInline()) {
      value = string;
      return;
    }
    if (string.size() > capacity) {
      const size_t wanted = std::min(string.size() * size_t{3} / 2, StringHeap::kMaxStringBytes);
      room = heap.allocate(wanted);
      capacity = static_cast<uint32_t>(wanted);
    }
    std::memcpy(room, string.data(), string.size());
    value = StringView({room, string.size()});
  }

  /// Without the room, which the other table's state still owns.
  void adopt(const Held& other) { *this = {other.value, nullptr, 0, other.isPresent}; }
};

template <bool IsMin>
struct HeldExtreme {
  Held held;

  bool losesTo(const StringView& other) const {
    return !held.isPresent || (IsMin ? other < held.value : held.value < other);
  }
  void merge(const HeldExtreme& other) {
    if (other.held.isPresent && losesTo(other.held.value)) held.adopt(other.held);
  }
};

template <bool IsMin>
class StringExtreme : public AccumulatorOf<HeldExtreme<IsMin>> {
 public:
  explicit StringExtreme(uint32_t column) : column_(column) {}

  void update(States states, Groups groups, const Batch& input, Overflow& overflow) const override {
    const ColumnPtr& column = input.columns[column_];
    const ColumnPtr flat = column->type->isNested() ? encodeOrdered(*column) : flatten(column);
    this->forEachRow(states, groups, flat->validity.get(),
                     [&, values = flat->values<StringView>()](auto& state, size_t i) {
                       if (state.losesTo(values[i]))
                         state.held.holdString(values[i], overflow.heap);
                     });
  }

 private:
  uint32_t column_;
};

struct HeldByRank {
  Held held;
  /// Higher for a better row, and zero before any.
  uint64_t rank;

  void merge(const HeldByRank& other) {
    if (other.rank <= rank) return;
    held.adopt(other.held);
    rank = other.rank;
  }
};

class FirstOrLast : public AccumulatorOf<HeldByRank> {
 public:
  FirstOrLast(uint32_t column, uint32_t sequenceColumn, bool isFirst, bool ignoreNulls)
      : column_(column),
        sequenceColumn_(sequenceColumn),
        isFirst_(isFirst),
        ignoreNulls_(ignoreNulls) {}

  void update(States states, Groups groups, const Batch& input, Overflow& overflow) const override {
    const ColumnPtr& column = input.columns[column_];
    const ColumnPtr flat =
        column->type->isNested() ? encodeOrdered(*column, NegativeZero::Kept) : flatten(column);
    const size_t width = flat->type->width();
    const auto* sequences = input.columns[sequenceColumn_]->values<uint64_t>();
    const auto add = [&](HeldByRank& state, size_t row) {
      const uint64_t rank = isFirst_ ? ~sequences[row] : sequences[row] + 1;
      if (rank <= state.rank) return;
      state.rank = rank;
      if (flat->type->storage == Storage::View) {
        state.held.holdString(flat->values<StringView>()[row], overflow.heap);
      } else {
        std::memcpy(static_cast<void*>(&state.held.value), flat->values<char>() + row * width,
                    width);
      }
      state.held.isPresent = !flat->isNull(row);
    };
    forEachRow(states, groups, ignoreNulls_ ? flat->validity.get() : nullptr, add);
  }

 private:
  uint32_t column_;
  uint32_t sequenceColumn_;
  bool isFirst_;
  bool ignoreNulls_;
};

/// For any state that starts with a `Held`.
ColumnPtr finishHeld(const Type* type, States states, Rows groups) {
  const Type* heldType = type->isNested() ? atomicType(TypeKind::Binary) : type;
  const auto heap = heldType->storage == Storage::View ? std::make_shared<StringHeap>() : nullptr;
  ColumnPtr column = visitAtomic(heldType, [&]<class T>(T) {
    const auto resultOf = [&](uint32_t group) -> std::optional<T> {
      const Held& held = states.at<Held>(group);
      if (!held.isPresent) return std::nullopt;
      T value;
      std::memcpy(&value, &held.value, sizeof value);
      if constexpr (std::is_same_v<T, StringView>) value = heap->add(value);
      return value;
    };
    return resultColumn<T>(heldType, groups, resultOf, heap);
  });
  return type->isNested() ? decodeOrdered(*column, type) : column;
}

ColumnStatistics pickedStatistics(const AggregateCall& call, Rows args, const Shape& input) {
  check(args.size() == 1 && input.types[args[0]] == call.type, "one argument of the result's type");
  return {true, input.statistics[args[0]].range};
}

BoundAggregate heldResult(const Type* type, size_t offset, ColumnStatistics statistics) {
  return {
      [=](States states, Rows groups) { return finishHeld(type, states.offsetBy(offset), groups); },
      std::move(statistics)};
}

}  // namespace

BoundAggregate bindExtreme(const AggregateCall& call, Rows args, AggregateBinding& binding) {
  const ColumnStatistics statistics = pickedStatistics(call, args, binding.input());
  const bool isMin = call.function == "min";
  if (call.type->storage >= Storage::View) {
    const auto make = [&]() -> std::unique_ptr<Accumulator> {
      if (isMin) return std::make_unique<StringExtreme<true>>(args[0]);
      return std::make_unique<StringExtreme<false>>(args[0]);
    };
    return heldResult(call.type, binding.share(call.function, args, make), statistics);
  }
  const size_t countOffset = shareCount(binding, args);
  return visitNumber(call.type, [&]<class T>(T) -> BoundAggregate {
    const UnsignedOf<T> flip = isMin ? ~UnsignedOf<T>{0} : 0;
    const size_t offset = binding.share(
        call.function, args, [&] { return std::make_unique<NumberExtreme<T>>(args[0], flip); });
    const auto finish = [=, type = call.type](States states, Rows groups) {
      return resultColumn<T>(type, groups, [=](uint32_t group) -> std::optional<T> {
        if (states.offsetBy(countOffset).at<uint64_t>(group) == 0) return std::nullopt;
        return fromOrdered<T>(states.offsetBy(offset).at<LargestFor<T>>(group).bits ^ flip);
      });
    };
    return {finish, statistics};
  });
}

BoundAggregate bindFirstOrLast(const AggregateCall& call, Rows args, AggregateBinding& binding) {
  const ColumnStatistics statistics = pickedStatistics(call, args, binding.input());
  const uint32_t sequence = binding.sequenceColumn();
  const size_t offset =
      binding.share(call.function + (call.ignoreNulls ? "Present" : ""), args, [&] {
        return std::make_unique<FirstOrLast>(args[0], sequence, call.function == "first",
                                             call.ignoreNulls);
      });
  return heldResult(call.type, offset, statistics);
}

}  // namespace firesteel
