// The probe side of a join, for one worker.
#pragma once

#include "ops/join/join.h"

namespace firesteel {

/// What a join's workers share. Only the record of matches changes.
struct BuiltJoin {
  BuiltJoin(Query& joinQuery, const Shape& probe, const Table& build, JoinSpec joinSpec);

  /// The given columns of pairs of rows. With no `probeRows`, the probe's rows are taken in order.
  Batch pairUp(Rows columns, const Batch& probe, const Selection* probeRows,
               const Selection& buildRows, bool buildRowsArePadded) const;

  Query& query;
  const JoinSpec spec;
  const std::vector<const Type*> probeTypes;
  const Shape buildShape;
  const JoinTable table;
  /// Row 0 is null. A column that neither the result nor the condition needs is absent.
  const Batch rows;
  /// By build row, if the join's kind asks which of them matched. Written with atomic stores.
  mutable Vector<uint8_t> matched;
  /// If only build rows are given, and on a condition: the chains, cut short past matched rows.
  mutable Vector<uint32_t> unmatchedLinks;
};

class Prober {
 public:
  explicit Prober(const BuiltJoin& join) : join_(join), evaluation_{join.query} {}

  Flow probe(const Batch& batch, Emit emit);

 private:
  struct Pairs {
    Vector<uint32_t> probe;
    Vector<uint32_t> build;
  };

  Vector<uint32_t> findHeads(const Batch& batch);
  Flow emitOneForEach(const Batch& batch, Vector<uint32_t> heads, Emit emit) const;
  Flow walkChains(const Batch& batch, Rows heads, Emit emit);
  Flow findFirstMatches(const Batch& batch, Vector<uint32_t> heads, Emit emit);
  uint32_t nextUnmatched(uint32_t row) const;
  Flow emitPairs(const Batch& batch, Pairs pairs, std::span<int8_t> probeMatched, Emit emit);
  Pairs keepPassing(const Batch& batch, const Pairs& pairs, std::span<int8_t> probeMatched);
  Flow emitProbeRows(const Batch& batch, std::span<int8_t> matched, Emit emit) const;
  void markChains(Rows heads) const;

  const BuiltJoin& join_;
  Evaluation evaluation_;
  /// The base of an indexed key column, and once it has been seen enough, each entry's match.
  ColumnPtr base_;
  size_t rowsOfBase_ = 0;
  Vector<uint32_t> headsOfBase_;
};

}  // namespace firesteel
