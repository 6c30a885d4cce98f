#include "ops/union.h"

namespace firesteel {
namespace {

Shape unitedShape(std::span<const SourcePtr> inputs) {
  check(!inputs.empty(), "an input to unite");
  Shape shape = inputs[0]->shape;
  for (const SourcePtr& input : inputs.subspan(1)) {
    check(input->shape.types == shape.types, "inputs of the same types");
    for (size_t i = 0; i < shape.types.size(); ++i) {
      shape.statistics[i] = unite(shape.statistics[i], input->shape.statistics[i]);
    }
    const std::optional<uint64_t> more = input->shape.maxRows;
    const bool known = shape.maxRows && more && *more <= UINT64_MAX - *shape.maxRows;
    shape.maxRows = known ? std::optional(*shape.maxRows + *more) : std::nullopt;
  }
  return shape;
}

class Union : public Source {
 public:
  explicit Union(std::vector<SourcePtr> inputs)
      : Source(unitedShape(inputs)), inputs_(std::move(inputs)) {}

  Morsel next() override {
    for (; current_ < inputs_.size(); ++current_) {
      if (Morsel morsel = inputs_[current_]->next()) return morsel;
    }
    return {};
  }

 private:
  std::vector<SourcePtr> inputs_;
  size_t current_ = 0;
};

}  // namespace

SourcePtr unionAll(std::vector<SourcePtr> inputs) {
  return std::make_unique<Union>(std::move(inputs));
}

}  // namespace firesteel
