#include "expr/flags.h"

#include "column/select.h"
#include "runtime/cpu.h"

namespace firesteel {
namespace {

Flags spread(const Flags& ofBase, const Column& column) {
  if (column.encoding == Encoding::Constant) return {column.size, ofBase[0]};
  Flags flags(column.size);
  gatherValues(ofBase.data(), ofBase.size(), 1, {column.indices(), column.size}, flags.data());
  return flags;
}

}  // namespace

Flags truthFlags(const ColumnPtr& column, TruthCodes codes) {
  if (column->base && column->base->size <= column->size) {
    return spread(truthFlags(column->base, codes), *column);
  }
  const ColumnPtr flat = flatten(column);
  Flags flags(flat->size);
  vectorized([values = flat->values<int8_t>(), out = flags.data(), size = flags.size(), codes] {
    for (size_t row = 0; row < size; ++row) out[row] = values[row] ? codes.ifTrue : codes.ifFalse;
  });
  forEachNull(flat->validity.get(), flat->size, [&](size_t row) { flags[row] = codes.ifNull; });
  return flags;
}

Flags nullFlags(const Column& column) {
  Flags flags(column.size, 0);
  if (!column.mayHaveNulls) return flags;
  if (column.encoding == Encoding::Flat) {
    forEachNull(column.validity.get(), column.size, [&](size_t row) { flags[row] = 1; });
    return flags;
  }
  if (column.base->size <= column.size) return spread(nullFlags(*column.base), column);
  for (size_t row = 0; row < column.size; ++row) flags[row] = column.isNull(row) ? 1 : 0;
  return flags;
}

void invert(Flags& flags) {
  for (int8_t& flag : flags) flag ^= 1;
}

void intersect(Flags& flags, const Flags& others) {
  const int8_t* other = others.data();
  for (int8_t& flag : flags) flag &= *other++;
}

size_t countSet(const Flags& flags) {
  return vectorized([values = flags.data(), size = flags.size()] {
    uint32_t count = 0;
    for (size_t row = 0; row < size; ++row) count += static_cast<uint8_t>(values[row]);
    return count;
  });
}

}  // namespace firesteel
