#include "ops/aggregate/accumulator.h"

#include "column/select.h"

namespace firesteel {

Buffer<uint64_t> jointValidity(const Batch& input, Rows columns) {
  Buffer<uint64_t> joint;
  for (const uint32_t column : columns) {
    if (!input.columns[column]->mayHaveNulls) continue;
    Buffer<uint64_t> own = flatten(input.columns[column])->validity;
    if (own && joint) {
      Bitmap both(wordsForBits(input.size));
      for (size_t i = 0; i < both.size(); ++i) both[i] = own.get()[i] & joint.get()[i];
      joint = shareValidity(std::move(both));
    } else if (own) {
      joint = std::move(own);
    }
  }
  return joint;
}

}  // namespace firesteel
