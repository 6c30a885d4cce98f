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
  /// The result of an expression on the base of an indexed column, or on no column at all.
  struct Memo {
    ColumnPtr base;
    ColumnPtr result;
    size_t rowsSeen = 0;
    bool failed = false;
    /// Whether `result` is null for some entry that is not null in `base`.
    bool addsNulls = false;
  };

  Query& query;
  std::unordered_map<const Expression*, Memo> memos{};
  /// Set once an argument has raised for a row that another argument's null may excuse.
  bool skipsNullRows = false;
};

/// What is true of an expression together with all that is below it.
struct ExpressionTraits {
  /// The columns that it reads, ascending.
  std::vector<uint32_t> inputs{};
  bool mayRaise = false;
  /// Handles only numbers, and so costs less for a row than skipping that row does.
  bool isCheap = true;
  bool readsPartition = false;
  bool callsJavaScript = false;
};

class Expression {
 public:
  explicit Expression(const Type* resultType, ExpressionTraits treeTraits = {})
      : type(resultType), traits(std::move(treeTraits)) {}
  virtual ~Expression() = default;

  /// A column of `batch.size` rows, in any encoding.
  virtual ColumnPtr evaluate(const Batch& batch, Evaluation& evaluation) const = 0;

  /// What can be promised of the result, given the same of the input's columns.
  virtual ColumnStatistics statistics(std::span<const ColumnStatistics> /*input*/) const {
    return {};
  }

  /// The input column, if this is nothing but a reference to it.
  virtual std::optional<uint32_t> columnIndex() const { return std::nullopt; }

  /// The one flat row, if this is a literal.
  virtual const Column* literal() const { return nullptr; }

  const Type* const type;
  const ExpressionTraits traits;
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
