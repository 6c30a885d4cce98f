// A few hundred cells of one column, taken out of the grid and laid side by side.
//
// The tile is small so that its rows' text stays in the first-level cache while one column after
// another is parsed. Each cell's first 16 bytes are copied into two words, and every array has
// 64-bit elements, so that the loops over short values vectorise with no gather.
#pragma once

#include <array>

#include "column/string_heap.h"
#include "io/csv/records.h"

namespace firesteel::csv {

constexpr size_t kTileRows = 256;

template <class T>
struct alignas(64) Tile : std::array<T, kTileRows> {};

struct Cells {
  size_t count = 0;
  Tile<const char*> data;
  Tile<uint64_t> sizes;
  /// Bytes 0 to 7 and 8 to 15, lowest first. Those past the cell's end mean nothing.
  Tile<uint64_t> low;
  Tile<uint64_t> high;
  /// 1 or 0. An empty cell is null, unless it is quoted and the null value is something else.
  Tile<uint64_t> isNull;
  bool hasNulls = false;

  std::string_view operator[](size_t index) const { return {data[index], sizes[index]}; }

  /// Takes up to `kTileRows` rows. A value whose quotes had to be undoubled goes in `unescaped`.
  void load(const Records& records, const Options& options, size_t column, size_t firstRow,
            size_t rows, StringHeap& unescaped);

  /// Calls `visit(index)`, until it gives false, for the cells that are flagged and not null.
  template <class Visit>
  void forEachFlagged(const Tile<uint64_t>& flags, const Visit& visit) const {
    std::array<uint16_t, kTileRows> flagged;
    size_t found = 0;
    for (size_t index = 0; index < count; ++index) {
      flagged[found] = static_cast<uint16_t>(index);
      found += flags[index] & ~isNull[index];
    }
    for (size_t next = 0; next < found && visit(flagged[next]); ++next) {
    }
  }
};

inline uint64_t wordAt(const char* bytes) {
  uint64_t word;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// All ones in the first `count` bytes of a word, which may be more than it has.
inline uint64_t firstBytes(uint64_t count) {
  return (uint64_t{count < 8} << (8 * count & 63)) - 1;
}

/// The same for the word after it.
inline uint64_t bytesPastFirstWord(uint64_t count) {
  return firstBytes(count - 8) & -uint64_t{count > 8};
}

}  // namespace firesteel::csv
