// Joins of every kind. A join with no equality is a hash join whose key is empty, so that all build
// rows are in one chain. Results point at the two sides' rows and copy no value.
#pragma once

#include "expr/expression.h"
#include "ops/join/join_table.h"

namespace firesteel {

/// The outer kinds add the named side's unmatched rows to the pairs. The semi and anti kinds give
/// the named side's rows alone.
enum class JoinKind : uint8_t {
  Inner,
  ProbeOuter,
  BuildOuter,
  FullOuter,
  ProbeSemi,
  ProbeAnti,
  BuildSemi,
  BuildAnti,
};

inline bool padsProbeRows(JoinKind kind) {
  return kind == JoinKind::ProbeOuter || kind == JoinKind::FullOuter;
}

inline bool padsBuildRows(JoinKind kind) {
  return kind == JoinKind::BuildOuter || kind == JoinKind::FullOuter;
}

inline bool givesProbeRowsAlone(JoinKind kind) {
  return kind == JoinKind::ProbeSemi || kind == JoinKind::ProbeAnti;
}

inline bool givesBuildRowsAlone(JoinKind kind) {
  return kind == JoinKind::BuildSemi || kind == JoinKind::BuildAnti;
}

/// Whether the result would be the same without the probe rows that match nothing.
inline bool ignoresUnmatchedProbeRows(JoinKind kind) {
  return !padsProbeRows(kind) && kind != JoinKind::ProbeAnti;
}

/// `condition`, which may be null, and `columns` count the probe side's columns first.
struct JoinSpec {
  JoinKind kind;
  std::vector<JoinKey> keys;
  ExpressionPtr condition;
  std::vector<uint32_t> columns;
};

/// Keeps the probe side's order. Rows that depend on all of it come last.
SourcePtr join(Query& query, SourcePtr probe, const Table& build, JoinSpec spec);

}  // namespace firesteel
