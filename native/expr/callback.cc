// A function that is written in TypeScript, called once a batch.
#include "expr/composite.h"

namespace firesteel {
namespace {

class Callback final : public Composite {
 public:
  Callback(const Type* resultType, Expressions arguments, BatchFunction function)
      : Composite(resultType, std::move(arguments),
                  {.mayRaise = true, .isCheap = false, .callsJavaScript = true}),
        function_(std::move(function)) {}

 private:
  ColumnPtr compute(const Batch& batch, Evaluation& evaluation) const override {
    Batch input{batch.size, {}, batch.partition};
    for (const ExpressionPtr& arg : args) input.columns.push_back(arg->evaluate(batch, evaluation));
    const std::optional<Batch> output = function_(input);
    check(output && output->columns.size() == 1 && output->columns[0]->type == type &&
              output->columns[0]->size == batch.size,
          "a callback to give one value of its type for each row");
    return output->columns[0];
  }

  BatchFunction function_;
};

}  // namespace

ExpressionPtr makeCallback(const Type* type, Expressions args, BatchFunction function) {
  return std::make_shared<Callback>(type, std::move(args), std::move(function));
}

}  // namespace firesteel
