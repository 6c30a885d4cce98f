// The build side of a join: its rows, and an index from key to the chain of rows that have it.
//
// It is built after the whole side has been read, so it is sized once and its keys are packed by
// their exact range. Rows are numbered from 1, and 0 is both "no row" and a row of nulls.
// Immutable.
#pragma once

#include <array>

#include "ops/key_packer.h"
#include "ops/table.h"

namespace firesteel {

struct JoinKey {
  uint32_t probe;
  uint32_t build;
  bool nullsEqual;
};

class JoinTable {
 public:
  JoinTable(Query& query, const Table& build, std::span<const JoinKey> keys);

  /// For each row of those key columns, the first build row that matches, or 0.
  Vector<uint32_t> find(std::span<const ColumnPtr> keys, size_t size) const;

  bool hasRepeatedKeys() const { return !next_.empty(); }
  /// The next build row with the same key, or 0. Chains keep the input's order.
  uint32_t next(uint32_t row) const { return next_.empty() ? 0 : next_[row]; }

 private:
  struct Entry {
    std::array<uint32_t, 2> tagHalves;
    uint32_t row;

    /// The key if that is one word, and otherwise its hash.
    uint64_t tag() const { return std::bit_cast<uint64_t>(tagHalves); }
  };
  /// One shuffle partition's part of `entries_`.
  struct Region {
    size_t first;
    size_t mask;
  };
  class Builder;

  Vector<uint32_t> findHashed(std::span<const ColumnPtr> keys, size_t size, int8_t* misfits) const;
  bool keyEquals(uint32_t buildRow, std::span<const ColumnPtr> packed, size_t row) const;

  KeyPacker packer_;
  bool keyIsTag_;
  /// If keys are indexed directly: the first row for each, and a last 0 for keys that do not fit.
  Vector<uint32_t> heads_;
  Vector<Entry> entries_;
  std::vector<Region> regions_;
  /// By build row, where the tag does not settle equality.
  PackedKeys storedKeys_;
  Vector<uint32_t> next_;
};

}  // namespace firesteel
