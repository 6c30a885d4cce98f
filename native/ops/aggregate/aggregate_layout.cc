#include "ops/aggregate/aggregate_layout.h"

#include <array>

namespace firesteel {
namespace {

constexpr auto kFunctions = std::to_array<std::pair<std::string_view, BindAggregate*>>({
    {"count", bindCount},
    {"sum", bindSum},
    {"avg", bindAverage},
    {"min", bindExtreme},
    {"max", bindExtreme},
    {"first", bindFirstOrLast},
    {"last", bindFirstOrLast},
    {"var_samp", bindVariance},
    {"var_pop", bindVariance},
    {"stddev_samp", bindVariance},
    {"stddev_pop", bindVariance},
    {"covar_samp", bindCovariance},
    {"covar_pop", bindCovariance},
    {"corr", bindCovariance},
    {"median", bindMedian},
});

BindAggregate* binderOf(const std::string& function) {
  for (const auto& [name, bind] : kFunctions) {
    if (name == function) return bind;
  }
  failInternal("there is no aggregate called '" + function + "'");
}

}  // namespace

AggregateLayout::AggregateLayout(const Settings& settings, Shape source,
                                 std::span<const AggregateCall> calls)
    : source_(std::move(source)) {
  input_.maxRows = source_.maxRows;
  for (const AggregateCall& call : calls) {
    std::vector<uint32_t> args;
    args.reserve(call.args.size());
    for (const uint32_t arg : call.args) args.push_back(inputColumn(arg));
    currentSet_ = call.distinct ? distinctSetOf(args, settings) : kAllRows;
    BoundAggregate bound = binderOf(call.function)(call, args, *this);
    results_.add(call.type, bound.statistics);
    aggregates_.push_back({std::move(bound), call.context});
  }
  currentSet_ = kAllRows;
}

size_t AggregateLayout::countRows() {
  return shareCount(*this, {});
}

uint32_t AggregateLayout::inputColumn(uint32_t sourceColumn) {
  const auto known = std::ranges::find(sourceColumns_, sourceColumn);
  if (known != sourceColumns_.end()) return static_cast<uint32_t>(known - sourceColumns_.begin());
  if (sourceColumn == kSequence) {
    input_.add(atomicType(TypeKind::Long));
  } else {
    input_.add(source_.types.at(sourceColumn), source_.statistics.at(sourceColumn));
  }
  sourceColumns_.push_back(sourceColumn);
  return static_cast<uint32_t>(sourceColumns_.size() - 1);
}

size_t AggregateLayout::distinctSetOf(const std::vector<uint32_t>& args, const Settings& settings) {
  const auto known = std::ranges::find(distinctSets_, args, &DistinctSet::args);
  if (known != distinctSets_.end()) return known - distinctSets_.begin();
  Shape keys = input_.pick(args);
  keys.add(atomicType(TypeKind::Integer), {false});
  distinctSets_.push_back({args, KeyPacker(keys, settings)});
  return distinctSets_.size() - 1;
}

size_t AggregateLayout::share(const std::string& name, Rows args, Make make) {
  for (const Slot& slot : slots_) {
    if (slot.name == name && slot.distinctSet == currentSet_ &&
        std::ranges::equal(slot.args, args)) {
      return slot.offset;
    }
  }
  slots_.push_back({name, {args.begin(), args.end()}, currentSet_, stateBytes_, make()});
  return std::exchange(stateBytes_, stateBytes_ + slots_.back().accumulator->stateBytes);
}

bool AggregateLayout::needsWholeGroups() const {
  return !distinctSets_.empty() || std::ranges::any_of(slots_, [](auto& slot) {
    return slot.accumulator->needsWholeGroups();
  });
}

Batch AggregateLayout::argumentsOf(const Batch& batch) const {
  Batch arguments{batch.size, {}, batch.partition, batch.sequence};
  arguments.columns.reserve(sourceColumns_.size());
  for (const uint32_t source : sourceColumns_) {
    ColumnPtr column = source == kSequence ? sequenceOfRows(batch) : batch.columns[source];
    arguments.columns.push_back(column->type->storage == Storage::View ? column : flatten(column));
  }
  return arguments;
}

AggregateLayout::Workspace AggregateLayout::makeWorkspace() const {
  Workspace workspace{std::vector<Overflow>(slots_.size()), {}};
  for (const DistinctSet& set : distinctSets_) workspace.seen.emplace_back(set.packer, 0);
  return workspace;
}

void AggregateLayout::update(States states, Groups groups, const Batch& arguments,
                             Workspace& workspace) const {
  updateSlots(kAllRows, states, groups, arguments, workspace);
  for (size_t index = 0; index < distinctSets_.size(); ++index) {
    const DistinctSet& set = distinctSets_[index];
    std::vector<ColumnPtr> keys;
    for (const uint32_t arg : set.args) keys.push_back(arguments.columns[arg]);
    keys.push_back(makeFlat(atomicType(TypeKind::Integer),
                            Vector<uint32_t>(Rows(groups.numbers, groups.size))));
    const PackedKeys packed = set.packer.pack(keys, groups.size);
    size_t newest = workspace.seen[index].size();
    const Vector<uint32_t> pairs =
        workspace.seen[index].findOrInsert(packed, set.packer.hash(packed, groups.size));
    Vector<uint32_t> firstRows;
    for (uint32_t row = 0; row < pairs.size(); ++row) {
      if (pairs[row] <= newest) continue;
      newest = pairs[row];
      firstRows.push(row);
    }
    Batch unseen{static_cast<uint32_t>(firstRows.size())};
    if (unseen.size == 0) continue;
    for (const ColumnPtr& column : arguments.columns) {
      unseen.columns.push_back(gather(*column, firstRows));
    }
    const ColumnPtr theirGroups = gather(*keys.back(), firstRows);
    updateSlots(index, states, {unseen.size, theirGroups->values<uint32_t>()}, unseen, workspace);
  }
}

void AggregateLayout::updateSlots(size_t distinctSet, States states, Groups groups,
                                  const Batch& arguments, Workspace& workspace) const {
  for (size_t i = 0; i < slots_.size(); ++i) {
    if (slots_[i].distinctSet != distinctSet) continue;
    slots_[i].accumulator->update(states.offsetBy(slots_[i].offset), groups, arguments,
                                  workspace.overflows[i]);
  }
}

void AggregateLayout::merge(States into, Rows intoGroups, States from, Rows fromGroups) const {
  for (const Slot& slot : slots_) {
    slot.accumulator->merge(into.offsetBy(slot.offset), intoGroups, from.offsetBy(slot.offset),
                            fromGroups);
  }
}

void AggregateLayout::seal(States states, size_t groupCount, Workspace& workspace) const {
  for (size_t i = 0; i < slots_.size(); ++i) {
    slots_[i].accumulator->seal(states.offsetBy(slots_[i].offset), groupCount,
                                workspace.overflows[i]);
  }
}

void AggregateLayout::finish(States states, Rows groups, std::vector<ColumnPtr>& columns) const {
  for (const Result& aggregate : aggregates_) {
    try {
      columns.push_back(aggregate.bound.finish(states, groups));
    } catch (Error& error) {
      error.context = aggregate.context;
      throw;
    }
  }
}

}  // namespace firesteel
