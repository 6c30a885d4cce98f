#include "ops/join/runtime_filter.h"

#include "column/hash.h"
#include "column/select.h"
#include "runtime/counters.h"

namespace firesteel {

/// Sets three bits of one word for each key, so that a test costs one cache line.
class BloomFilter {
 public:
  BloomFilter(const Table& build, uint32_t column)
      : words_(std::bit_ceil(build.rows() / 4 + 1), 0) {
    for (const Table::Chunk& chunk : build.chunks) {
      for (const uint64_t hash : hashesOf(*flatten(chunk.batch.columns[column]))) {
        words_[hash & (words_.size() - 1)] |= bitsOf(hash);
      }
    }
  }

  void keepPossible(const Column& flat, int8_t* passes) const {
    const Vector<uint64_t> hashes = hashesOf(flat);
    const uint64_t* words = words_.data();
    const size_t mask = words_.size() - 1;
    for (size_t row = 0; row < hashes.size(); ++row) {
      passes[row] &= (~words[hashes[row] & mask] & bitsOf(hashes[row])) == 0;
    }
  }

 private:
  static uint64_t bitsOf(uint64_t hash) {
    constexpr uint64_t kOne = 1;
    return kOne << (hash >> 58) | kOne << (hash >> 52 & 63) | kOne << (hash >> 46 & 63);
  }

  static Vector<uint64_t> hashesOf(const Column& flat) {
    Vector<uint64_t> hashes(flat.size);
    visitAtomic(flat.type, [&]<class T>(T) {
      const T* values = flat.values<T>();
      for (size_t i = 0; i < hashes.size(); ++i) hashes[i] = hashWord(digestValue(values[i]));
    });
    return hashes;
  }

  Vector<uint64_t> words_;
};

namespace {

constexpr size_t kMaxBloomKeys = size_t{2} << 20;
constexpr size_t kTrialRows = size_t{64} << 10;

class RuntimeFilterTransform : public Transform {
 public:
  RuntimeFilterTransform(const Settings& settings, Shape input, uint32_t column,
                         std::optional<Range> range, std::shared_ptr<const BloomFilter> bloom)
      : Transform(std::move(input)),
        trialRows_(settings.scaled(kTrialRows)),
        column_(column),
        range_(range),
        bloom_(std::move(bloom)) {}

  Step start() const override {
    return [this, seen = size_t{0}, kept = size_t{0}](Batch batch, Emit emit) mutable {
      if (seen > trialRows_ && 2 * kept > seen) return emit(std::move(batch));
      Vector<uint32_t> rows = passingRows(*flatten(batch.columns[column_]));
      seen += batch.size;
      kept += rows.size();
      if (rows.size() == batch.size) return emit(std::move(batch));
      return emit(select(batch, Selection(std::move(rows))));
    };
  }

 private:
  Vector<uint32_t> passingRows(const Column& flat) const {
    Vector<int8_t> passes(flat.size, 1);
    if (range_) {
      visitWordInteger(flat.type, [&]<class T>(T) {
        vectorized([range = *range_, values = flat.values<T>(), out = std::span(passes)] {
          for (size_t row = 0; row < out.size(); ++row) {
            out[row] = (values[row] >= range.min) & (values[row] <= range.max);
          }
        });
      });
    }
    if (bloom_) bloom_->keepPossible(flat, passes.data());
    return positionsOfSet(passes);
  }

  size_t trialRows_;
  uint32_t column_;
  std::optional<Range> range_;
  std::shared_ptr<const BloomFilter> bloom_;
};

bool bloomMayPay(const RuntimeFilter& filter, const Shape& scan) {
  const Type* type = scan.types[filter.column];
  const ColumnStatistics& probe = scan.statistics[filter.column];
  // Equal floats need not have equal bits, and the join looks up each dictionary entry only once.
  const bool hashable = type->storage <= Storage::Int128 || type->storage == Storage::View;
  const uint64_t keys = filter.key->table->rows();
  return hashable && !probe.dictionary && keys <= scan.maxRows.value_or(UINT64_MAX) &&
         keys <= kMaxBloomKeys &&
         (!probe.distinct || 2 * static_cast<double>(keys) < *probe.distinct);
}

}  // namespace

std::vector<RangeHint> rangeHintsOf(std::span<const RuntimeFilter> filters) {
  std::vector<RangeHint> hints;
  for (const RuntimeFilter& filter : filters) {
    const std::optional<Range>& range = filter.key->range();
    if (range) hints.push_back({filter.column, *range});
  }
  return hints;
}

SourcePtr applyRuntimeFilters(Query& query, SourcePtr scan,
                              std::span<const RuntimeFilter> filters) {
  for (const RuntimeFilter& filter : filters) {
    const Shape& shape = scan->shape;
    BuildKey& key = *filter.key;
    check(shape.types.at(filter.column) == key.table->shape.types[key.column],
          "join keys of one type");
    std::optional<Range> range = filter.key->range();
    const std::optional<Range>& scanned = shape.statistics[filter.column].range;
    if (range && scanned && 2 * scanned->intersect(*range).count() > scanned->count())
      range.reset();
    std::shared_ptr<const BloomFilter> bloom;
    if (bloomMayPay(filter, shape)) {
      if (!key.bloom) key.bloom = std::make_shared<BloomFilter>(*key.table, key.column);
      bloom = key.bloom;
    }
    if (!range && !bloom) continue;
    countEvent(bloom ? "scan.bloomFilter" : "scan.rangeFilter");
    auto transform = std::make_unique<RuntimeFilterTransform>(query.settings, shape, filter.column,
                                                              range, std::move(bloom));
    scan = pipe(query, std::move(scan), std::move(transform));
  }
  return scan;
}

}  // namespace firesteel
