// Builds one column of any type from rows of others, copying long strings, so that the result
// keeps none of its inputs alive. It stays dictionary-coded for as long as all its inputs are coded
// by one dictionary. For one thread.
#pragma once

#include "column/column.h"

namespace firesteel {

class ColumnBuilder {
 public:
  explicit ColumnBuilder(const Type* type);

  /// Takes room for that many rows at the next append. Holds until the next `finish`.
  void expect(size_t rows) { expectedRows_ = rows; }

  size_t size() const { return size_; }

  void append(const Column& column, Rows rows);
  void append(const Column& column);

  /// Leaves the builder empty and ready for more.
  ColumnPtr finish();

 private:
  bool acceptsCodesOf(const Column& column) const;
  void decode();
  void appendFlat(const Column& flat, Rows rows, bool mayHaveNulls);
  void appendValidity(const uint64_t* validity, Rows rows);
  void appendLists(const Column& flat, Rows rows);
  char* extendValues(size_t count, size_t width);

  const Type* type_;
  size_t width_;
  size_t expectedRows_ = 0;
  size_t size_ = 0;
  /// Values, dictionary codes or list offsets.
  Vector<char> values_;
  /// Covers the rows up to the last null.
  Bitmap validity_;
  ColumnPtr dictionary_;
  bool codesMayBeNull_ = false;
  std::shared_ptr<StringHeap> heap_;
  std::vector<ColumnBuilder> children_;
};

}  // namespace firesteel
