#include "ops/join/prober.h"

#include "ops/concatenate.h"
#include "runtime/counters.h"

namespace firesteel {
namespace {

Batch gatherBuildRows(Query& query, const Table& build, const JoinSpec& spec, size_t probeWidth) {
  std::vector<uint32_t> needed;
  for (uint32_t column = 0; column < build.shape.types.size(); ++column) {
    if (spec.condition || std::ranges::count(spec.columns, probeWidth + column) > 0) {
      needed.push_back(column);
    }
  }
  const Batch some =
      concatenateAfterNullRow(query, build.shape.pick(needed).types, build.batches(needed));
  Batch all{some.size, std::vector<ColumnPtr>(build.shape.types.size())};
  for (size_t i = 0; i < needed.size(); ++i) all.columns[needed[i]] = some.columns[i];
  return all;
}

Vector<int8_t> flagFound(Rows heads) {
  Vector<int8_t> found(heads.size());
  vectorized([heads, out = found.data()] {
    for (size_t row = 0; row < heads.size(); ++row) out[row] = heads[row] != 0;
  });
  return found;
}

bool isMarked(const uint8_t& flag) {
  return __atomic_load_n(&flag, __ATOMIC_RELAXED) != 0;
}

/// Reads first, so that workers do not fight over the cache line of a row that is often matched.
void mark(uint8_t& flag) {
  if (!isMarked(flag)) __atomic_store_n(&flag, 1, __ATOMIC_RELAXED);
}

}  // namespace

BuiltJoin::BuiltJoin(Query& joinQuery, const Shape& probe, const Table& build, JoinSpec joinSpec)
    : query(joinQuery),
      spec(std::move(joinSpec)),
      probeTypes(probe.types),
      buildShape(build.shape),
      table(query, build, spec.keys),
      rows(gatherBuildRows(query, build, spec, probeTypes.size())),
      matched(padsBuildRows(spec.kind) || givesBuildRowsAlone(spec.kind) ? rows.size : 0, 0) {
  if (!spec.condition || !givesBuildRowsAlone(spec.kind)) return;
  unmatchedLinks.resize(rows.size);
  for (uint32_t row = 0; row < rows.size; ++row) unmatchedLinks[row] = table.next(row);
}

Batch BuiltJoin::pairUp(Rows columns, const Batch& probe, const Selection* probeRows,
                        const Selection& buildRows, bool buildRowsArePadded) const {
  Batch probeSide{probe.size};
  for (const uint32_t column : columns) {
    if (column < probeTypes.size()) probeSide.columns.push_back(probe.columns[column]);
  }
  if (probeRows) probeSide = select(probeSide, *probeRows);
  Batch result{probeSide.size, {}, probe.partition};
  auto fromProbe = probeSide.columns.begin();
  for (const uint32_t column : columns) {
    if (column < probeTypes.size()) {
      result.columns.push_back(std::move(*fromProbe++));
      continue;
    }
    const size_t index = column - probeTypes.size();
    const ColumnPtr picked = select(rows.columns[index], buildRows);
    result.columns.push_back(rebased(
        *picked, picked->base, buildRowsArePadded || buildShape.statistics[index].mayHaveNulls));
  }
  return result;
}

Flow Prober::probe(const Batch& batch, Emit emit) {
  Vector<uint32_t> heads = findHeads(batch);
  const JoinKind kind = join_.spec.kind;
  if (join_.spec.condition) {
    return givesProbeRowsAlone(kind) ? findFirstMatches(batch, std::move(heads), emit)
                                     : walkChains(batch, heads, emit);
  }
  if (!join_.matched.empty()) markChains(heads);
  if (givesBuildRowsAlone(kind)) return Flow::More;
  if (givesProbeRowsAlone(kind)) {
    Vector<int8_t> found = flagFound(heads);
    return emitProbeRows(batch, found, emit);
  }
  if (join_.table.hasRepeatedKeys()) return walkChains(batch, heads, emit);
  return emitOneForEach(batch, std::move(heads), emit);
}

Vector<uint32_t> Prober::findHeads(const Batch& batch) {
  std::vector<ColumnPtr> keys;
  for (const JoinKey& key : join_.spec.keys) keys.push_back(batch.columns[key.probe]);
  if (keys.size() != 1 || keys[0]->encoding != Encoding::Indexed ||
      !join_.query.settings.fastPaths) {
    return join_.table.find(keys, batch.size);
  }
  if (keys[0]->base != base_) {
    base_ = keys[0]->base;
    rowsOfBase_ = 0;
    headsOfBase_.clear();
  }
  rowsOfBase_ += batch.size;
  if (rowsOfBase_ <= base_->size) return join_.table.find(keys, batch.size);
  if (headsOfBase_.empty()) {
    countEvent("join.onDictionary");
    headsOfBase_ = join_.table.find({&base_, 1}, base_->size);
  }
  Vector<uint32_t> heads(batch.size);
  gatherValues(headsOfBase_.data(), base_->size, sizeof(uint32_t), {keys[0]->indices(), batch.size},
               heads.data());
  return heads;
}

void Prober::markChains(Rows heads) const {
  for (const uint32_t head : heads) {
    if (head == 0 || isMarked(join_.matched[head])) continue;
    for (uint32_t row = head; row != 0; row = join_.table.next(row)) mark(join_.matched[row]);
  }
}

Flow Prober::emitOneForEach(const Batch& batch, Vector<uint32_t> heads, Emit emit) const {
  const Selection found(positionsOfSet(flagFound(heads)));
  const bool allFound = found.size == batch.size;
  if (allFound || padsProbeRows(join_.spec.kind)) {
    return emit(
        join_.pairUp(join_.spec.columns, batch, nullptr, Selection(std::move(heads)), !allFound));
  }
  Vector<uint32_t> buildRows(found.size);
  gatherValues(heads.data(), heads.size(), sizeof(uint32_t), found.rows(), buildRows.data());
  return emit(
      join_.pairUp(join_.spec.columns, batch, &found, Selection(std::move(buildRows)), false));
}

// A probe row that may need padding ends with a pair whose build row is 0. That keeps the padded
// row in its place, even when it takes the condition to show that nothing matched.
Flow Prober::walkChains(const Batch& batch, Rows heads, Emit emit) {
  const bool pads = padsProbeRows(join_.spec.kind);
  const bool skipsMatched = !join_.unmatchedLinks.empty();
  const bool hasCondition = join_.spec.condition != nullptr;
  Vector<int8_t> probeMatched(batch.size, 0);
  Pairs pairs;
  const auto add = [&](uint32_t probeRow, uint32_t buildRow) {
    pairs.probe.push(probeRow);
    pairs.build.push(buildRow);
    return pairs.probe.size() < join_.query.settings.batchRows ||
           emitPairs(batch, std::exchange(pairs, {}), probeMatched, emit) == Flow::More;
  };
  for (uint32_t row = 0; row < batch.size; ++row) {
    for (uint32_t match = heads[row]; match != 0;) {
      if (!add(row, match)) return Flow::Stop;
      match = skipsMatched ? nextUnmatched(match) : join_.table.next(match);
    }
    if (pads && (hasCondition || heads[row] == 0) && !add(row, 0)) return Flow::Stop;
  }
  return emitPairs(batch, std::move(pairs), probeMatched, emit);
}

// Workers may overwrite each other's short cuts, which is safe: each skips only matched rows.
uint32_t Prober::nextUnmatched(uint32_t row) const {
  uint32_t* links = join_.unmatchedLinks.data();
  const uint32_t first = __atomic_load_n(&links[row], __ATOMIC_RELAXED);
  uint32_t next = first;
  while (next != 0 && isMarked(join_.matched[next])) {
    next = __atomic_load_n(&links[next], __ATOMIC_RELAXED);
  }
  if (next != first) __atomic_store_n(&links[row], next, __ATOMIC_RELAXED);
  return next;
}

// In rounds, each of which shares one batch of pairs among the rows that are still undecided.
Flow Prober::findFirstMatches(const Batch& batch, Vector<uint32_t> heads, Emit emit) {
  Vector<int8_t> matched(batch.size, 0);
  for (Vector<uint32_t> open = positionsOfSet(flagFound(heads)); !open.empty();) {
    join_.query.checkInterrupt();
    const size_t steps = std::max<size_t>(1, join_.query.settings.batchRows / open.size());
    Pairs pairs;
    for (const uint32_t row : open) {
      for (size_t step = 0; step < steps && heads[row] != 0; ++step) {
        pairs.probe.push(row);
        pairs.build.push(std::exchange(heads[row], join_.table.next(heads[row])));
      }
    }
    keepPassing(batch, pairs, matched);
    const auto isDecided = [&](uint32_t row) { return matched[row] || heads[row] == 0; };
    open.resize(std::remove_if(open.begin(), open.end(), isDecided) - open.begin());
  }
  return emitProbeRows(batch, matched, emit);
}

Flow Prober::emitPairs(const Batch& batch, Pairs pairs, std::span<int8_t> probeMatched, Emit emit) {
  join_.query.checkInterrupt();
  const JoinKind kind = join_.spec.kind;
  if (join_.spec.condition) pairs = keepPassing(batch, pairs, probeMatched);
  if (givesBuildRowsAlone(kind)) return Flow::More;
  const Selection probeRows(std::move(pairs.probe));
  return emit(join_.pairUp(join_.spec.columns, batch, &probeRows, Selection(std::move(pairs.build)),
                           padsProbeRows(kind)));
}

Prober::Pairs Prober::keepPassing(const Batch& batch, const Pairs& pairs,
                                  std::span<int8_t> probeMatched) {
  const Vector<uint32_t> real = positionsOfSet(flagFound(pairs.build));
  const auto realOnes = [&](const Vector<uint32_t>& rows) {
    Vector<uint32_t> picked(real.size());
    gatherValues(rows.data(), rows.size(), sizeof(uint32_t), real, picked.data());
    return Selection(std::move(picked));
  };
  Vector<int8_t> passes(pairs.probe.size(), 0);
  if (!real.empty()) {
    const Selection probeRows = realOnes(pairs.probe);
    const Batch candidates =
        join_.pairUp(countFrom(0, batch.columns.size() + join_.rows.columns.size()), batch,
                     &probeRows, realOnes(pairs.build), false);
    const Selection passing = selectWhere(*join_.spec.condition, candidates, evaluation_);
    for (const uint32_t candidate : passing.rows()) passes[real[candidate]] = 1;
  }
  Pairs kept;
  for (size_t i = 0; i < passes.size(); ++i) {
    if (passes[i]) {
      probeMatched[pairs.probe[i]] = 1;
      if (!join_.matched.empty()) mark(join_.matched[pairs.build[i]]);
    } else if (pairs.build[i] != 0 || probeMatched[pairs.probe[i]]) {
      continue;
    }
    kept.probe.push(pairs.probe[i]);
    kept.build.push(pairs.build[i]);
  }
  return kept;
}

Flow Prober::emitProbeRows(const Batch& batch, std::span<int8_t> matched, Emit emit) const {
  if (join_.spec.kind == JoinKind::ProbeAnti) {
    for (int8_t& flag : matched) flag ^= 1;
  }
  const Selection rows(positionsOfSet(matched));
  return emit(join_.pairUp(join_.spec.columns, batch, &rows, {}, false));
}

}  // namespace firesteel
