// Sort keys as a series of 64-bit words that compare as the rows do.
//
// Fixed-width keys are packed several to a word, by their statistics, and a dictionary's strings by
// their rank. Any other string gives seven bytes a word. Words are computed only for the rows that
// are still tied, so a long key costs nothing unless it decides something. Immutable.
#pragma once

#include "column/statistics.h"

namespace firesteel {

struct SortKey {
  uint32_t column;
  bool descending;
  bool nullsFirst;
};

struct [[gnu::packed, gnu::aligned(4)]] SortEntry {
  uint64_t word;
  uint32_t row;
};

class SortWords {
 public:
  /// Which word: `level` counts packed words and strings, and `depth` the bytes into a string.
  struct Cursor {
    uint32_t level = 0;
    uint32_t depth = 0;
  };

  /// Adds the next key. `statistics` need hold only for the rows that are sorted.
  void addKey(const ColumnPtr& column, const ColumnStatistics& statistics, const SortKey& key);

  bool isPastEnd(Cursor cursor) const { return cursor.level == levels_.size(); }
  void fill(Cursor cursor, std::span<SortEntry> entries) const;
  /// The word that breaks a tie on `word`.
  Cursor after(Cursor cursor, uint64_t word) const;

 private:
  enum class Part : uint8_t { NullOrder, Number, HighHalf };
  struct Field {
    Part part;
    ColumnPtr flat;
    bool mayHaveNulls;
    uint64_t origin;
    int bits;
    /// The field's bits where its order is reversed, and else zero.
    uint64_t flip;
  };
  struct Level {
    std::vector<Field> fields{};
    int bits = 0;
    ColumnPtr strings{};
    bool descending = false;
  };

  void addField(Field field, bool reversed);
  static void fillField(const Field& field, std::span<SortEntry> entries);

  std::vector<Level> levels_;
};

}  // namespace firesteel
