// Turns one column's cells into a typed column, a tile at a time. For one thread and one batch.
#pragma once

#include "column/string_dictionary.h"
#include "io/csv/cells.h"

namespace firesteel::csv {

class ColumnDecoder {
 public:
  /// `dictionary` is the column's, for strings. The type is not nested.
  ColumnDecoder(const Type* type, size_t rows, const Settings& settings,
                StringDictionary* dictionary);

  /// The cells' text must live until `finish`.
  void append(const Cells& cells);

  /// The rows, in order, whose cell is no value of the type. They are null in the column.
  Rows rejectedRows() const { return rejected_; }

  ColumnPtr finish();

 private:
  template <class T>
  T* nextValues() {
    return reinterpret_cast<T*>(values_.data()) + filled_;
  }

  template <class T, class Read>
  void readFlagged(const Cells& cells, const Tile<uint64_t>& flags, const Read& read);
  template <class T, class Read>
  void readEach(const Cells& cells, const Read& read);
  template <class T>
  void appendIntegers(const Cells& cells);
  void appendDoubles(const Cells& cells);
  void appendDecimals(const Cells& cells);
  void appendStrings(const Cells& cells);
  void appendValues(const Cells& cells);
  ColumnPtr finishStrings();

  const Type* type_;
  size_t rows_;
  const Settings& settings_;
  StringDictionary* dictionary_;
  size_t filled_ = 0;
  Vector<char> values_;
  Bitmap validity_;
  Vector<uint32_t> rejected_;
};

}  // namespace firesteel::csv
