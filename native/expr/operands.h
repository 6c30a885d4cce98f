// A call's arguments in the one form that loops read: each is flat, or one row that stands for all.
#pragma once

#include "expr/kernel.h"

namespace firesteel {

struct Operand {
  const Column* flat;
  const void* values;
  /// A row's position in `flat` is `row & mask`, which is 0 for a constant.
  size_t mask;
};

/// Also gathers the result's validity, which starts as null wherever an argument is.
class Operands {
 public:
  explicit Operands(const Call& call);
  ~Operands();

  Operand operator[](size_t index) const;

  /// Null if no argument has nulls.
  const uint64_t* validity() const { return validity_.get(); }
  void setNull(size_t row);

  /// A heap that keeps the arguments' strings alive, so that a result may be a part of one.
  std::shared_ptr<StringHeap> borrowingHeap() const;

  /// The result, from the bytes of its values.
  ColumnPtr finish(Vector<char> values, HeapPtr heap = {});

 private:
  const Call& call_;
  std::vector<ColumnPtr> columns_;
  Buffer<uint64_t> validity_;
  Bitmap addedNulls_;
};

}  // namespace firesteel
