// One growing dictionary for all the batches of a column, shared by the threads that produce them.
// A code means the same in every batch, so a table needs no recoding and can group by code.
#pragma once

#include <shared_mutex>

#include "column/column.h"
#include "runtime/query.h"

namespace firesteel {

class StringDictionary {
 public:
  StringDictionary(const Type* type, const Settings& settings);

  /// The strings as a dictionary-coded column, which does not point into them. Null from the time
  /// that the values prove too many or mostly unique. `validity` may be null. Thread-safe.
  ColumnPtr encode(std::span<const StringView> strings, const uint64_t* validity);

 private:
  /// Gives the rows that are not in the dictionary.
  Vector<uint32_t> lookUp(std::span<const StringView> strings, const uint64_t* validity,
                          std::span<uint32_t> hashes, std::span<uint32_t> codes) const;
  size_t slotOf(const StringView& string, uint32_t hash) const;
  uint32_t insert(const StringView& string, uint32_t hash);
  void grow();
  void publish();
  bool isWorthKeeping() const;

  const Type* type_;
  const size_t maxEntries_;
  const size_t trialRows_;
  const uint64_t id_;
  std::atomic<bool> abandoned_;
  std::atomic<size_t> rowsSeen_{0};

  std::shared_mutex mutex_;
  /// Codes by hash. Code 0 is null, and so marks a free slot.
  Vector<uint32_t> slots_;
  /// Replaced, never moved, when full: earlier batches still read the old one.
  std::shared_ptr<Vector<StringView>> entries_;
  Buffer<uint64_t> validity_;
  std::shared_ptr<StringHeap> heap_;
  ColumnPtr published_;
};

}  // namespace firesteel
