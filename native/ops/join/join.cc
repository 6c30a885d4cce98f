#include "ops/join/join.h"

#include "ops/join/prober.h"

namespace firesteel {
namespace {

Shape joinedShape(const Shape& probe, const BuiltJoin& join) {
  const JoinKind kind = join.spec.kind;
  Shape both = probe;
  for (ColumnStatistics& statistics : both.statistics) {
    statistics.mayHaveNulls |= padsBuildRows(kind);
  }
  for (size_t i = 0; i < join.buildShape.types.size(); ++i) {
    both.add(join.buildShape.types[i], join.buildShape.statistics[i]);
    both.statistics.back().mayHaveNulls |= padsProbeRows(kind);
  }
  for (const uint32_t column : join.spec.columns) {
    check(!(column < probe.types.size() ? givesBuildRowsAlone(kind) : givesProbeRowsAlone(kind)),
          "columns of the side that a semi or anti join keeps");
  }
  const uint64_t buildRows = join.rows.size - 1;
  if (givesBuildRowsAlone(kind)) {
    both.maxRows = buildRows;
  } else if (both.maxRows && !givesProbeRowsAlone(kind)) {
    const UInt128 most = UInt128{*both.maxRows} * (join.table.hasRepeatedKeys() ? buildRows : 1) +
                         (padsBuildRows(kind) ? buildRows : 0);
    both.maxRows = most <= INT64_MAX ? std::optional<uint64_t>(most) : std::nullopt;
  }
  return both.pick(join.spec.columns);
}

class ProbeTransform : public Transform {
 public:
  ProbeTransform(const Shape& probe, std::shared_ptr<const BuiltJoin> join)
      : Transform(joinedShape(probe, *join)), join_(std::move(join)) {}

  Step start() const override {
    return [prober = std::make_shared<Prober>(*join_)](const Batch& batch, Emit emit) {
      return prober->probe(batch, emit);
    };
  }

 private:
  std::shared_ptr<const BuiltJoin> join_;
};

/// The probe's morsels and then, once they have all ended, the build rows that the kind asks for.
class BuildRowsAfter : public Source {
 public:
  BuildRowsAfter(SourcePtr probed, const Shape& probe, std::shared_ptr<const BuiltJoin> join)
      : Source(probed->shape), probed_(std::move(probed)), join_(std::move(join)) {
    for (size_t i = 0; i < probe.types.size(); ++i) {
      const ColumnPtr& dictionary = probe.statistics[i].dictionary;
      nullProbeRow_.columns.push_back(dictionary
                                          ? makeIndexed(dictionary, countFrom(0, 1).share(), 1)
                                          : makeNulls(probe.types[i], 1));
    }
  }

  Morsel next() override {
    Query& query = join_->query;
    if (Morsel morsel = probeEnded_ ? Morsel() : probed_->next()) {
      ++started_;
      return [this, &query, morsel = std::move(morsel)](int worker, Emit emit) {
        morsel(worker, emit);
        const Query::Lock lock = query.lock();
        ++ended_;
        query.notifyAll();
      };
    }
    probeEnded_ = true;
    Query::Lock lock = query.lock();
    query.wait(lock, [&] { return ended_ == started_; });
    if (nextRow_ >= join_->rows.size) return {};
    const size_t first = std::exchange(nextRow_, nextRow_ + query.settings.batchRows);
    const size_t end = std::min<size_t>(nextRow_, join_->rows.size);
    return [this, first, end](int, Emit emit) { emit(buildRowsIn(first, end)); };
  }

 private:
  Batch buildRowsIn(size_t first, size_t end) const {
    const bool wanted = join_->spec.kind == JoinKind::BuildSemi;
    Vector<uint32_t> rows;
    for (size_t row = first; row < end; ++row) {
      if ((join_->matched[row] != 0) == wanted) rows.push(static_cast<uint32_t>(row));
    }
    const Selection padding(Vector<uint32_t>(rows.size(), 0));
    return join_->pairUp(join_->spec.columns, nullProbeRow_, &padding, Selection(std::move(rows)),
                         false);
  }

  SourcePtr probed_;
  std::shared_ptr<const BuiltJoin> join_;
  Batch nullProbeRow_{1};
  bool probeEnded_ = false;
  size_t started_ = 0;
  size_t ended_ = 0;
  size_t nextRow_ = 1;
};

/// With no key, every probe row costs the whole build side, so a few of them are work enough for
/// a morsel, and one morsel of the usual size would leave the other threads idle.
SourcePtr inSmallMorsels(Query& query, SourcePtr probe, uint64_t buildRows) {
  constexpr size_t kPairsPerMorsel = size_t{4} << 20;
  constexpr uint64_t kFewProbeRows = uint64_t{1} << 20;
  const size_t step = query.settings.scaled(kPairsPerMorsel) / (buildRows + 1) + 1;
  if (step >= query.settings.batchRows ||
      probe->shape.maxRows.value_or(UINT64_MAX) > kFewProbeRows) {
    return probe;
  }
  std::vector<Batch> slices;
  for (const Table::Chunk& chunk : collect(query, *probe).chunks) {
    for (size_t first = 0; first < chunk.batch.size; first += step) {
      slices.push_back(slice(chunk.batch, first, std::min(step, chunk.batch.size - first)));
    }
  }
  return scanBatches(query, probe->shape, std::move(slices));
}

}  // namespace

SourcePtr join(Query& query, SourcePtr probe, const Table& build, JoinSpec spec) {
  const Shape probeShape = probe->shape;
  for (const JoinKey& key : spec.keys) {
    check(probeShape.types.at(key.probe) == build.shape.types.at(key.build), "keys of one type");
  }
  const auto built = std::make_shared<const BuiltJoin>(query, probeShape, build, std::move(spec));
  if (build.rows() == 0 && ignoresUnmatchedProbeRows(built->spec.kind)) {
    return scanBatches(query, joinedShape(probeShape, *built), {});
  }
  if (built->spec.keys.empty()) probe = inSmallMorsels(query, std::move(probe), build.rows());
  SourcePtr probed =
      pipe(query, std::move(probe), std::make_unique<ProbeTransform>(probeShape, built));
  if (built->matched.empty()) return probed;
  return std::make_unique<BuildRowsAfter>(std::move(probed), probeShape, built);
}

}  // namespace firesteel
