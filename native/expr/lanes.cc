#include "expr/lanes.h"

#include "expr/operands.h"

namespace firesteel {
namespace {

constexpr size_t kBlockRows = 512;

/// An argument's values, a block at a time.
class BlockReader {
 public:
  BlockReader(const Operand& operand, size_t size)
      : values_(static_cast<const char*>(operand.values)), width_(operand.flat->type->width()) {
    if (operand.mask != 0) return;
    repeated_.resize(std::bit_ceil(std::min(size, kBlockRows)) * width_);
    std::memcpy(repeated_.data(), values_, width_);
    for (size_t filled = width_; filled < repeated_.size(); filled *= 2) {
      std::memcpy(repeated_.data() + filled, repeated_.data(), filled);
    }
  }

  const void* from(size_t row) const {
    return repeated_.empty() ? values_ + row * width_ : repeated_.data();
  }

 private:
  const char* values_;
  size_t width_;
  Vector<char> repeated_;
};

}  // namespace

ColumnPtr runLanes(const Call& call, const LaneLoops& loops, FaultHandler onFault) {
  Operands operands(call);
  const BlockReader left(operands[0], call.size);
  const BlockReader right(operands[call.args.size() - 1], call.size);
  const size_t width = call.type->width();
  Vector<char> values(call.size * width);
  for (size_t first = 0; first < call.size; first += kBlockRows) {
    const LaneBlock block{left.from(first), right.from(first), values.data() + first * width,
                          std::min(kBlockRows, call.size - first)};
    if (!loops.compute(block) || !onFault) continue;
    for (size_t i = loops.findFault(block, 0); i < block.size; i = loops.findFault(block, i + 1)) {
      if (!isValid(operands.validity(), first + i)) continue;
      onFault(call, first + i);
      operands.setNull(first + i);
    }
  }
  return operands.finish(std::move(values));
}

}  // namespace firesteel
