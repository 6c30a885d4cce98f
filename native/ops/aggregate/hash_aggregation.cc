// Aggregation by hashing. Each worker pre-aggregates into a table of bounded size. Once that is
// full, rows with other keys go to the shuffle as they are, and if most do, the worker stops
// looking. Each partition is then aggregated by itself, in cache.
//
// The table is never emptied: it keeps the keys that came first, which the frequent ones are among.
// So only plain columns are ever shuffled, and no state needs a serial form.
#include "ops/aggregate/aggregation.h"
#include "ops/shuffle.h"
#include "runtime/counters.h"

namespace firesteel {
namespace {

constexpr size_t kMaxTableGroups = size_t{192} << 10;
constexpr size_t kMaxTableBytes = size_t{24} << 20;
constexpr size_t kTrialRows = size_t{32} << 10;

std::vector<const Type*> shuffledTypes(const Grouping& grouping) {
  std::vector<const Type*> types = grouping.packer.packedTypes();
  types.insert(types.begin(), grouping.layout.inputTypes().begin(),
               grouping.layout.inputTypes().end());
  return types;
}

class HashAggregation : public Aggregation {
 public:
  explicit HashAggregation(Grouping grouping)
      : grouping_(std::move(grouping)),
        settings_(grouping_.query.settings),
        shuffle_(settings_, shuffledTypes(grouping_),
                 grouping_.keys.empty()
                     ? 1
                     : Shuffle::partitionsFor(settings_, grouping_.maxRows.value_or(UINT64_MAX))),
        workers_(settings_.threads) {
    for (Worker& worker : workers_) worker.preAggregates = !grouping_.layout.needsWholeGroups();
  }

  Flow consume(Batch batch, int worker) override {
    const PackedKeys keys = grouping_.packer.pack(grouping_.keyColumnsOf(batch), batch.size);
    const Vector<uint64_t> hashes = grouping_.packer.hash(keys, batch.size);
    Batch arguments = grouping_.layout.argumentsOf(batch);
    Worker& own = workers_[worker];
    if (own.preAggregates && !own.partial) own.partial.emplace(grouping_, 0);
    if (own.partial && !isFull(own.partial->table)) {
      own.partial->add(grouping_, keys, hashes, arguments);
      return Flow::More;
    }
    Vector<uint32_t> partitions = Shuffle::partitionsOf(hashes, shuffle_.partitionCount());
    if (own.partial && own.preAggregates) {
      const Vector<uint32_t> groups = own.partial->table.find(keys, hashes);
      grouping_.layout.update(own.partial->table.states(), {batch.size, groups.data()}, arguments,
                              own.partial->workspace);
      withholdFound(own, groups, partitions);
    }
    arguments.columns.insert(arguments.columns.end(), keys.begin(), keys.end());
    shuffle_.write(worker, arguments, partitions);
    return Flow::More;
  }

  size_t finishInput() override {
    std::erase_if(workers_, [](const Worker& worker) { return !worker.partial; });
    size_t groups = 0;
    for (const Worker& worker : workers_) groups += worker.partial->table.size();
    if (!shuffle_.isEmpty()) countEvent("aggregate.shuffled");
    const uint32_t count =
        shuffle_.isEmpty() ? Shuffle::partitionsFor(settings_, groups) : shuffle_.partitionCount();
    grouping_.query.parallelFor(workers_.size(), [&](size_t index, int) {
      Vector<uint32_t> partitions =
          Shuffle::partitionsOf(workers_[index].partial->table.hashes(), count);
      partitions[0] = count;
      workers_[index].groupsByPartition.emplace(partitions, count);
    });
    return count;
  }

  void emitResults(size_t morsel, Emit emit) override {
    Partial whole = aggregatePartition(static_cast<uint32_t>(morsel));
    const size_t end = whole.table.size() + 1;
    grouping_.layout.seal(whole.table.states(), end, whole.workspace);
    for (size_t first = 1; first < end; first += settings_.batchRows) {
      const auto groups = countFrom(first, std::min<size_t>(settings_.batchRows, end - first));
      Batch result = grouping_.resultOf(whole.table.keysOf(groups), whole.table.states(), groups);
      if (emit(std::move(result)) == Flow::Stop) return;
    }
  }

 private:
  struct Partial {
    Partial(const Grouping& grouping, size_t expectedGroups)
        : table(grouping.packer, grouping.layout.stateBytes(), expectedGroups),
          workspace(grouping.layout.makeWorkspace()) {}

    void add(const Grouping& grouping, std::span<const ColumnPtr> keys,
             std::span<const uint64_t> hashes, const Batch& arguments) {
      const Vector<uint32_t> groups = table.findOrInsert(keys, hashes);
      grouping.layout.update(table.states(), {groups.size(), groups.data()}, arguments, workspace);
    }

    GroupTable table;
    AggregateLayout::Workspace workspace;
  };

  struct alignas(64) Worker {
    std::optional<Partial> partial;
    bool preAggregates = true;
    size_t rowsTried = 0;
    size_t rowsFound = 0;
    std::optional<PartitionedRows> groupsByPartition;
  };

  bool isFull(const GroupTable& table) const {
    return table.size() >= settings_.scaled(kMaxTableGroups) ||
           table.bytes() >= settings_.scaled(kMaxTableBytes);
  }

  /// Keeps the rows that found a group out of the shuffle, and judges whether enough do.
  void withholdFound(Worker& worker, Rows groups, std::span<uint32_t> partitions) const {
    const uint32_t nowhere = shuffle_.partitionCount();
    size_t found = 0;
    for (size_t row = 0; row < groups.size(); ++row) {
      partitions[row] = groups[row] != 0 ? nowhere : partitions[row];
      found += groups[row] != 0;
    }
    worker.rowsFound += found;
    worker.rowsTried += groups.size();
    if (worker.rowsTried < settings_.scaled(kTrialRows)) return;
    worker.preAggregates = 3 * worker.rowsFound >= worker.rowsTried;
    worker.rowsFound = worker.rowsTried = 0;
    if (!worker.preAggregates) countEvent("aggregate.preAggregationOff");
  }

  Partial aggregatePartition(uint32_t partition) {
    std::vector<Batch> batches = shuffle_.take(partition);
    // Partitions are alike, so the last one's size is a good guess at this one's.
    Partial whole(grouping_, lastGroupCount_.load(std::memory_order_relaxed) * 9 / 8);
    if (grouping_.keys.empty()) whole.table.findOrInsert({}, Vector<uint64_t>(1, 0));
    for (Worker& worker : workers_) {
      GroupTable& from = worker.partial->table;
      const Rows fromGroups = worker.groupsByPartition->of(partition);
      if (fromGroups.empty()) continue;
      const PackedKeys keys = from.keysOf(fromGroups);
      const Vector<uint32_t> groups =
          whole.table.findOrInsert(keys, grouping_.packer.hash(keys, fromGroups.size()));
      grouping_.layout.merge(whole.table.states(), groups, from.states(), fromGroups);
    }
    for (Batch& batch : batches) {
      grouping_.query.checkInterrupt();
      const auto keys = std::span(batch.columns).subspan(grouping_.layout.inputTypes().size());
      whole.add(grouping_, keys, grouping_.packer.hash(keys, batch.size), batch);
      batch = {};
    }
    lastGroupCount_.store(whole.table.size(), std::memory_order_relaxed);
    return whole;
  }

  Grouping grouping_;
  const Settings& settings_;
  Shuffle shuffle_;
  std::vector<Worker> workers_;
  std::atomic<size_t> lastGroupCount_{0};
};

}  // namespace

std::unique_ptr<Aggregation> makeHashAggregation(Grouping grouping) {
  countEvent("aggregate.hashed");
  return std::make_unique<HashAggregation>(std::move(grouping));
}

}  // namespace firesteel
