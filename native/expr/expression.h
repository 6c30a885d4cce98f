// Expressions over batches. A tree is immutable and shared by the workers; what an evaluation
// remembers from one batch to the next is in the worker's own `Evaluation`.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <unordered_map>

#include "column/select.h"
#include "column/statistics.h"
#include "runtime/query.h"

namespace firesteel {

/// What an operation does with a value that it cannot represent: ANSI, legacy, or `try_`.
enum class ErrorMode : uint8_t { Raise, Legacy, Null };

class Expression;
using ExpressionPtr = std::shared_ptr<const Expression>;
using Expressions = std::vector<ExpressionPtr>;

/// One worker's state.
struct Evaluation {
  /// The result of an expression on the base of an indexed column.
  struct Memo {
    ColumnPtr base;
    ColumnPtr result;
    size_t rowsSeen = 0;
    bool failed = false;
  };

  Query& query;
  std::unordered_map<const Expression*, Memo> memos{};
};

class Expression {
 public:
  explicit Expression(const Type* resultType) : type(resultType) {}
  virtual ~Expression() = default;

  /// A column of `batch.size` rows, in any encoding.
  virtual ColumnPtr evaluate(const Batch& batch, Evaluation& evaluation) const = 0;

  /// What can be promised of the result, given the same of the input's columns.
  virtual ColumnStatistics statistics(std::span<const ColumnStatistics> /*input*/) const {
    return {};
  }

  /// The input column, if this is nothing but a reference to it.
  virtual std::optional<uint32_t> columnIndex() const { return std::nullopt; }

  const Type* const type;
};

/// Calls JavaScript with a batch and waits for its answer, which is absent at the end of a source.
using BatchFunction = std::function<std::optional<Batch>(const Batch& input)>;

ExpressionPtr makeColumnReference(const Type* type, uint32_t index);
/// `row` is a flat column of one row.
ExpressionPtr makeLiteral(ColumnPtr row);
ExpressionPtr makeCall(const Type* type, const std::string& kernel, Expressions args,
                       ErrorMode mode, std::string context);
ExpressionPtr makeAnd(Expressions args);
ExpressionPtr makeOr(Expressions args);
ExpressionPtr makeCoalesce(const Type* type, Expressions args);
ExpressionPtr makeCase(const Type* type, Expressions args);
ExpressionPtr makeIn(ExpressionPtr value, ColumnPtr list);
ExpressionPtr makeCallback(const Type* type, Expressions args, BatchFunction function);

/// The rows for which `condition` is true, ascending.
Selection selectWhere(const Expression& condition, const Batch& batch, Evaluation& evaluation);

}  // namespace firesteel
