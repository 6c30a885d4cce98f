#include "expr/operands.h"

#include "expr/assemble.h"

namespace firesteel {

Operands::Operands(const Call& call) : call_(call) {
  columns_.reserve(call.args.size());
  for (const ColumnPtr& arg : call.args) {
    const bool staysConstant = arg->encoding == Encoding::Constant && !arg->mayHaveNulls;
    columns_.push_back(staysConstant ? arg : flatten(arg));
    validity_ = intersectValidity(validity_, columns_.back()->validity, call.size);
  }
}

Operands::~Operands() = default;

Operand Operands::operator[](size_t index) const {
  const Column& column = *columns_[index];
  const Column& flat = column.flat();
  return {&flat, flat.data.get(), column.encoding == Encoding::Flat ? SIZE_MAX : 0};
}

void Operands::setNull(size_t row) {
  markNull(addedNulls_, call_.size, row);
}

std::shared_ptr<StringHeap> Operands::borrowingHeap() const {
  auto heap = std::make_shared<StringHeap>();
  for (const ColumnPtr& column : columns_) heap->retain(column->flat().heap);
  return heap;
}

ColumnPtr Operands::finish(Vector<char> values, HeapPtr heap) {
  return makeFlat(call_.type, call_.size, std::move(values).share(),
                  intersectValidity(validity_, shareValidity(std::move(addedNulls_)), call_.size),
                  std::move(heap));
}

}  // namespace firesteel
