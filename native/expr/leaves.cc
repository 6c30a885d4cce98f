// The expressions that compute nothing: a column of the input, and a literal.
#include "expr/expression.h"

namespace firesteel {
namespace {

class ColumnReference final : public Expression {
 public:
  ColumnReference(const Type* columnType, uint32_t index)
      : Expression(columnType, {.inputs = {index}}), index_(index) {}

  ColumnPtr evaluate(const Batch& batch, Evaluation& /*evaluation*/) const override {
    check(index_ < batch.columns.size() && batch.columns[index_]->type == type,
          "a column of the type that its reference states");
    return batch.columns[index_];
  }

  ColumnStatistics statistics(std::span<const ColumnStatistics> input) const override {
    return index_ < input.size() ? input[index_] : ColumnStatistics{};
  }

  std::optional<uint32_t> columnIndex() const override { return index_; }

 private:
  uint32_t index_;
};

class Literal final : public Expression {
 public:
  explicit Literal(ColumnPtr row) : Expression(row->type), row_(std::move(row)) {}

  ColumnPtr evaluate(const Batch& batch, Evaluation& /*evaluation*/) const override {
    return makeConstant(row_, batch.size);
  }

  ColumnStatistics statistics(std::span<const ColumnStatistics> /*input*/) const override {
    ColumnStatistics known{.mayHaveNulls = row_->isNull(0), .distinct = 1};
    if (type->isWordInteger()) known.range = rangeOfValues(*row_);
    return known;
  }

  const Column* literal() const override { return row_.get(); }

 private:
  ColumnPtr row_;
};

}  // namespace

ExpressionPtr makeColumnReference(const Type* type, uint32_t index) {
  return std::make_shared<ColumnReference>(type, index);
}

ExpressionPtr makeLiteral(ColumnPtr row) {
  check(row->encoding == Encoding::Flat && row->size == 1, "a literal of one flat row");
  return std::make_shared<Literal>(std::move(row));
}

}  // namespace firesteel
