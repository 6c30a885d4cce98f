// A hash table from packed keys to groups, for one thread. A group is a row of its key and then its
// aggregates' states, so that finding it brings in the cache line that is about to be updated.
//
// Groups are numbered from 1. Group 0 has no key, and takes the updates of rows that were not
// found.
#pragma once

#include "ops/key_packer.h"

namespace firesteel {

/// Where each group's state is. All-zero bytes are the state of a group with no rows.
struct States {
  char* base;
  size_t stride;

  template <class State>
  State& at(size_t group) const {
    return *reinterpret_cast<State*>(base + group * stride);
  }
  States offsetBy(size_t bytes) const { return {base + bytes, stride}; }
};

class GroupTable {
 public:
  GroupTable(const KeyPacker& packer, size_t stateBytes, size_t expectedGroups = 0);

  size_t size() const { return hashes_.size() - 1; }
  size_t bytes() const { return rows_.size() * sizeof(uint64_t) + heap_->bytes(); }

  /// Each row's group. New keys get the next numbers, in the order of their rows.
  Vector<uint32_t> findOrInsert(std::span<const ColumnPtr> keys, std::span<const uint64_t> hashes);
  Vector<uint32_t> find(std::span<const ColumnPtr> keys, std::span<const uint64_t> hashes);

  /// Holds until the next insert.
  States states();
  PackedKeys keysOf(Rows groups) const;
  /// By group, with group 0's first.
  std::span<const uint64_t> hashes() const { return hashes_; }

 private:
  template <bool Inserts>
  Vector<uint32_t> probe(std::span<const ColumnPtr> keys, std::span<const uint64_t> hashes);
  template <bool Inserts, class Keys>
  void probeWith(Keys keys, std::span<const uint64_t> hashes, uint32_t* groups);
  void makeRoom(size_t groups);

  size_t wordCount_;
  size_t viewCount_;
  /// In words, as all of a row is.
  size_t stride_;
  Vector<uint32_t> slots_;
  Vector<uint64_t> rows_;
  Vector<uint64_t> hashes_;
  std::shared_ptr<StringHeap> heap_;
};

}  // namespace firesteel
