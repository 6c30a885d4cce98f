#include "ops/join/join_table.h"

#include "column/select.h"
#include "ops/concatenate.h"
#include "ops/shuffle.h"
#include "runtime/counters.h"

namespace firesteel {
namespace {

constexpr size_t kPrefetchAhead = 24;

/// A null key that matches nothing is left out of the packing, which makes it a misfit. Dictionary
/// codes are left out too, since the probe side's would be of another dictionary.
Shape keyShape(const Table& build, std::span<const JoinKey> keys) {
  Shape shape;
  for (const JoinKey& key : keys) {
    const ColumnStatistics& statistics = build.shape.statistics.at(key.build);
    shape.add(build.shape.types[key.build],
              {key.nullsEqual && statistics.mayHaveNulls, statistics.range});
  }
  return shape;
}

}  // namespace

/// Shuffles (tag, row) pairs, so that each part of the index is filled by one thread, in cache.
class JoinTable::Builder {
 public:
  Builder(JoinTable& table, Query& query, const Table& build, std::span<const JoinKey> keys)
      : table_(table),
        query_(query),
        build_(build),
        keys_(keys),
        shuffle_(query.settings, {atomicType(TypeKind::Long), atomicType(TypeKind::Integer)},
                 std::min(kMaxPartitions, Shuffle::partitionsFor(query.settings, build.rows()))),
        packed_(build.chunks.size()),
        repeats_(shuffle_.partitionCount()) {}

  void build() {
    // An entry of the hash table takes at least 24 bytes, and a direct slot 4.
    constexpr uint64_t kSlotsPerRow = 8;
    constexpr uint64_t kAlwaysSlots = uint64_t{256} << 10;
    const std::optional<uint32_t> slots = table_.packer_.slotCount();
    if (slots && *slots <= query_.settings.scaled(kAlwaysSlots) + kSlotsPerRow * build_.rows()) {
      table_.heads_ = Vector<uint32_t>(*slots + 1);
    }
    countEvent(isDirect() ? "join.direct" : "join.hashed");
    std::vector<size_t> firstRows{1};
    for (const auto& chunk : build_.chunks)
      firstRows.push_back(firstRows.back() + chunk.batch.size);
    query_.parallelFor(build_.chunks.size(),
                       [&](size_t chunk, int worker) { scatter(chunk, firstRows[chunk], worker); });
    std::vector<std::vector<Batch>> partitions(shuffle_.partitionCount());
    for (uint32_t i = 0; i < partitions.size(); ++i) partitions[i] = shuffle_.take(i);
    if (!isDirect()) layOutRegions(partitions);
    query_.parallelFor(partitions.size(), [&](size_t index, int) {
      const std::vector<Batch> batches = std::move(partitions[index]);
      isDirect() ? fillHeads(index, batches) : fillRegion(index, batches);
    });
    linkChains();
  }

 private:
  static constexpr uint32_t kMaxPartitions = 128;

  /// A row that is not the first with its key, and where the first is noted.
  struct Repeat {
    const uint32_t* head;
    uint32_t row;
  };

  static void addRow(uint32_t& head, uint32_t row, Vector<Repeat>& repeats) {
    if (head == 0) {
      head = row;
    } else {
      repeats.push({&head, std::max(head, row)});
      head = std::min(head, row);
    }
  }

  /// Unique keys, the usual case, need no chains at all.
  void linkChains() {
    if (std::ranges::all_of(repeats_, [](const auto& repeats) { return repeats.empty(); })) return;
    Vector<uint32_t>& next = table_.next_;
    next = Vector<uint32_t>(build_.rows() + 1, 0);
    query_.parallelFor(repeats_.size(), [&](size_t partition, int) {
      Vector<Repeat>& repeats = repeats_[partition];
      if (!std::ranges::is_sorted(repeats, {}, &Repeat::row)) {
        std::ranges::sort(repeats, {}, &Repeat::row);
      }
      for (size_t i = repeats.size(); i-- > 0;) {
        next[repeats[i].row] = std::exchange(next[*repeats[i].head], repeats[i].row);
      }
    });
  }

  bool isDirect() const { return !table_.heads_.empty(); }

  int slotBitsPerPartition() const {
    return static_cast<int>(std::bit_width((table_.heads_.size() - 1) / shuffle_.partitionCount()));
  }

  void scatter(size_t chunk, size_t firstRow, int worker) {
    const Batch& batch = build_.chunks[chunk].batch;
    std::vector<ColumnPtr> columns;
    for (const JoinKey& key : keys_) columns.push_back(batch.columns[key.build]);
    Vector<int8_t> misfits(batch.size, 0);
    PackedKeys packed = table_.packer_.pack(columns, batch.size, misfits.data());
    Vector<uint32_t> partitions(batch.size);
    ColumnPtr tags;
    if (isDirect()) {
      tags = packed.empty() ? makeFlat(atomicType(TypeKind::Long), Vector<uint64_t>(batch.size, 0))
                            : packed[0];
      const int shift = slotBitsPerPartition();
      std::ranges::transform(std::span(tags->values<uint64_t>(), batch.size), partitions.begin(),
                             [=](uint64_t slot) { return slot >> shift; });
    } else {
      Vector<uint64_t> hashes = table_.packer_.hash(packed, batch.size);
      partitions = Shuffle::partitionsOf(hashes, shuffle_.partitionCount());
      tags = table_.keyIsTag_ ? packed[0] : makeFlat(atomicType(TypeKind::Long), std::move(hashes));
      if (!table_.keyIsTag_) packed_[chunk] = {batch.size, std::move(packed)};
    }
    const uint32_t nowhere = shuffle_.partitionCount();
    for (size_t i = 0; i < batch.size; ++i) partitions[i] = misfits[i] ? nowhere : partitions[i];
    const ColumnPtr rows = makeFlat(atomicType(TypeKind::Integer), countFrom(firstRow, batch.size));
    shuffle_.write(worker, {batch.size, {tags, rows}}, partitions);
  }

  void layOutRegions(const std::vector<std::vector<Batch>>& partitions) {
    size_t total = 0;
    for (const std::vector<Batch>& batches : partitions) {
      size_t rows = 0;
      for (const Batch& batch : batches) rows += batch.size;
      // A small table can afford to be sparse, which makes most probes one step.
      const size_t size = std::bit_ceil((partitions.size() == 1 ? 4 : 2) * rows + 1);
      table_.regions_.push_back({std::exchange(total, total + size), size - 1});
    }
    table_.entries_ = Vector<Entry>(total);
    if (table_.keyIsTag_) return;
    std::vector<const Type*> types;
    if (!packed_.empty()) {
      for (const ColumnPtr& column : packed_[0].columns) types.push_back(column->type);
    }
    table_.storedKeys_ = concatenateAfterNullRow(query_, types, packed_).columns;
  }

  void fillHeads(size_t partition, std::span<const Batch> batches) {
    Vector<uint32_t>& heads = table_.heads_;
    const auto bound = [&](size_t i) {
      return std::min(heads.size(), i << slotBitsPerPartition());
    };
    std::fill(heads.begin() + bound(partition), heads.begin() + bound(partition + 1), 0);
    Vector<Repeat>& repeats = repeats_[partition];
    for (const Batch& batch : batches) {
      const auto* slots = batch.columns[0]->values<uint64_t>();
      const auto* rows = batch.columns[1]->values<uint32_t>();
      for (size_t i = 0; i < batch.size; ++i) addRow(heads[slots[i]], rows[i], repeats);
    }
  }

  void fillRegion(size_t partition, std::span<const Batch> batches) {
    const Region region = table_.regions_[partition];
    Entry* entries = table_.entries_.data() + region.first;
    std::fill_n(entries, region.mask + 1, Entry{});
    Vector<Repeat>& repeats = repeats_[partition];
    for (const Batch& batch : batches) {
      const std::span tags(batch.columns[0]->values<uint64_t>(), batch.size);
      const auto* rows = batch.columns[1]->values<uint32_t>();
      const auto hashes =
          table_.keyIsTag_ ? table_.packer_.hashWords(tags) : Vector<uint64_t>(tags);
      for (size_t i = 0; i < batch.size; ++i) {
        if (i + kPrefetchAhead < batch.size) {
          __builtin_prefetch(entries + (hashes[i + kPrefetchAhead] & region.mask));
        }
        size_t slot = hashes[i] & region.mask;
        while (entries[slot].row != 0 &&
               (entries[slot].tag() != tags[i] ||
                !table_.keyEquals(entries[slot].row, table_.storedKeys_, rows[i]))) {
          slot = (slot + 1) & region.mask;
        }
        std::memcpy(entries[slot].tagHalves.data(), &tags[i], sizeof(uint64_t));
        addRow(entries[slot].row, rows[i], repeats);
      }
    }
  }

  JoinTable& table_;
  Query& query_;
  const Table& build_;
  std::span<const JoinKey> keys_;
  Shuffle shuffle_;
  std::vector<Batch> packed_;
  std::vector<Vector<Repeat>> repeats_;
};

JoinTable::JoinTable(Query& query, const Table& build, std::span<const JoinKey> keys)
    : packer_(keyShape(build, keys), query.settings),
      keyIsTag_(packer_.wordCount() == 1 && packer_.viewCount() == 0) {
  checkRowCount(build.rows() + 1);
  Builder(*this, query, build, keys).build();
}

bool JoinTable::keyEquals(uint32_t buildRow, std::span<const ColumnPtr> packed, size_t row) const {
  for (size_t i = 0; i < storedKeys_.size(); ++i) {
    const auto equalAs = [&]<class T>(T) {
      return storedKeys_[i]->values<T>()[buildRow] == packed[i]->values<T>()[row];
    };
    if (!(i < packer_.wordCount() ? equalAs(uint64_t{}) : equalAs(StringView{}))) return false;
  }
  return true;
}

Vector<uint32_t> JoinTable::find(std::span<const ColumnPtr> keys, size_t size) const {
  Vector<int8_t> misfits(size, 0);
  if (heads_.empty()) return findHashed(keys, size, misfits.data());
  Vector<uint32_t> slots = packer_.packSlots(keys, size, misfits.data());
  const auto none = static_cast<uint32_t>(heads_.size() - 1);
  vectorized([=, slot = slots.data(), misfit = misfits.data()] {
    for (size_t row = 0; row < size; ++row) slot[row] = misfit[row] ? none : slot[row];
  });
  Vector<uint32_t> found(size);
  gatherValues(heads_.data(), heads_.size(), sizeof(uint32_t), slots, found.data());
  return found;
}

Vector<uint32_t> JoinTable::findHashed(std::span<const ColumnPtr> keys, size_t size,
                                       int8_t* misfits) const {
  const PackedKeys packed = packer_.pack(keys, size, misfits);
  const Vector<uint64_t> hashes = packer_.hash(packed, size);
  const uint64_t* tags = keyIsTag_ ? packed[0]->values<uint64_t>() : hashes.data();
  const auto regionOf = [&](size_t row) {
    return regions_[Shuffle::partitionOfHash(hashes[row], regions_.size())];
  };
  const auto firstWhere = [&](size_t row, const auto& accepts) -> uint32_t {
    const Region region = regionOf(row);
    for (size_t slot = hashes[row];; ++slot) {
      const Entry& entry = entries_[region.first + (slot & region.mask)];
      if (entry.row == 0 || (entry.tag() == tags[row] && accepts(entry.row))) return entry.row;
    }
  };
  Vector<uint32_t> found(size);
  for (size_t row = 0; row < size; ++row) {
    if (const size_t ahead = row + kPrefetchAhead; ahead < size) {
      const Region region = regionOf(ahead);
      __builtin_prefetch(&entries_[region.first + (hashes[ahead] & region.mask)]);
    }
    found[row] = misfits[row] ? 0 : firstWhere(row, [](uint32_t) { return true; });
  }
  // Equal hashes nearly always mean equal keys, so check them apart, where the misses overlap.
  for (size_t row = 0; !keyIsTag_ && row < size; ++row) {
    if (found[row] == 0 || keyEquals(found[row], packed, row)) continue;
    found[row] = firstWhere(row, [&](uint32_t match) { return keyEquals(match, packed, row); });
  }
  return found;
}

}  // namespace firesteel
