// The exact median. Values are logged as they come and sorted into their groups once, at the end:
// a growing list for each group would cost an allocation and a cache miss for most rows.
#include "column/ordered_encoding.h"
#include "ops/aggregate/aggregate_function.h"

namespace firesteel {
namespace {

struct MedianState {
  uint64_t count;
  uint64_t end;
  double median;
};

/// Moves the values that satisfy `goesFirst` to the front, with no branch on the data.
template <class Test>
size_t partitionWithoutBranches(std::span<uint64_t> values, Test goesFirst) {
  size_t split = 0;
  for (uint64_t& place : values) {
    const uint64_t value = place;
    place = values[split];
    values[split] = value;
    split += goesFirst(value);
  }
  return split;
}

/// As std::nth_element, which mispredicts every other comparison and is left the hard cases.
void selectNth(std::span<uint64_t> values, size_t nth) {
  constexpr size_t kFewValues = 8;
  for (int tries = 64; values.size() > kFewValues && tries > 0; --tries) {
    const auto [low, high] = std::minmax(values.front(), values.back());
    const uint64_t pivot = std::clamp(values[values.size() / 2], low, high);
    size_t split = partitionWithoutBranches(values, [=](uint64_t it) { return it < pivot; });
    if (nth < split) {
      values = values.first(split);
      continue;
    }
    if (split == 0) {
      split = partitionWithoutBranches(values, [=](uint64_t it) { return it == pivot; });
      if (nth < split) return;
    }
    values = values.subspan(split);
    nth -= split;
  }
  std::ranges::nth_element(values, values.begin() + static_cast<ptrdiff_t>(nth));
}

double medianOf(std::span<uint64_t> values) {
  const size_t middle = values.size() / 2;
  selectNth(values, middle);
  const auto upper = fromOrdered<double>(values[middle]);
  if (values.size() % 2 == 1) return upper;
  const auto lower = fromOrdered<double>(std::ranges::max(values.first(middle)));
  return lower == upper ? lower : 0.5 * lower + 0.5 * upper;
}

class Median : public Accumulator {
 public:
  explicit Median(uint32_t column) : Accumulator(sizeof(MedianState)), column_(column) {}

  bool needsWholeGroups() const override { return true; }

  void update(States states, Groups groups, const Batch& input, Overflow& overflow) const override {
    const Column& column = *input.columns[column_];
    const size_t present = groups.size - countNulls(column.validity.get(), groups.size);
    uint32_t* loggedGroups = overflow.groups.extend(present);
    uint64_t* loggedValues = overflow.values.extend(present);
    const auto* values = column.values<double>();
    forEachValid(column.validity.get(), groups.size, [&](size_t row) {
      ++states.at<MedianState>(groups.numbers[row]).count;
      *loggedGroups++ = groups.numbers[row];
      *loggedValues++ = toOrdered(values[row]);
    });
  }

  void merge(States, Rows, States, Rows) const override { failInternal("a median was merged"); }

  void seal(States states, size_t groupCount, Overflow& overflow) const override {
    uint64_t start = 0;
    for (size_t group = 0; group < groupCount; ++group) {
      auto& state = states.at<MedianState>(group);
      state.end = std::exchange(start, start + state.count);
    }
    Vector<uint64_t> grouped(overflow.values.size());
    for (size_t i = 0; i < grouped.size(); ++i) {
      grouped[states.at<MedianState>(overflow.groups[i]).end++] = overflow.values[i];
    }
    for (size_t group = 0; group < groupCount; ++group) {
      auto& state = states.at<MedianState>(group);
      if (state.count > 0)
        state.median = medianOf({&grouped[state.end - state.count], state.count});
    }
  }

 private:
  uint32_t column_;
};

}  // namespace

BoundAggregate bindMedian(const AggregateCall& call, Rows args, AggregateBinding& binding) {
  checkDoubles(call, args, binding, 1);
  const size_t offset =
      binding.share("median", args, [&] { return std::make_unique<Median>(args[0]); });
  return {[offset, type = call.type](States states, Rows groups) {
    return resultColumn<double>(type, groups, [=](uint32_t group) {
      const auto& state = states.offsetBy(offset).at<MedianState>(group);
      return state.count > 0 ? std::optional(state.median) : std::nullopt;
    });
  }};
}

}  // namespace firesteel
