// The base of every expression that has arguments. It spares them work that the encoding of their
// input makes needless: constant input is computed once, and a function of one indexed column is
// computed on that column's base, once for all the batches that share it.
//
// The base may hold entries that no row uses, such as those a filter dropped to protect this very
// expression. An error there is therefore no error, and only means that the rows must be used.
#pragma once

#include "expr/expression.h"

namespace firesteel {

class Composite : public Expression {
 public:
  ColumnPtr evaluate(const Batch& batch, Evaluation& evaluation) const final;

  const Expressions args;

 protected:
  /// `own` is what this node adds to the traits of its arguments.
  Composite(const Type* resultType, Expressions arguments, const ExpressionTraits& own = {});

  /// The batch has at least one row.
  virtual ColumnPtr compute(const Batch& batch, Evaluation& evaluation) const = 0;

 private:
  ColumnPtr computeOnce(const Batch& batch, Evaluation& evaluation) const;
  ColumnPtr computeOnBase(const Batch& batch, Evaluation& evaluation) const;
  void remember(Evaluation::Memo& memo, Batch ofBase, Evaluation& evaluation) const;
};

/// Whether leaving some rows out might have avoided the error.
bool isCausedByRow(const Error& error);

/// Evaluates for just those rows of the batch, which are ascending and distinct.
ColumnPtr evaluateRows(const Expression& expression, const Batch& batch, const Selection& rows,
                       Evaluation& evaluation);

/// Turns positions within `outer` into the rows that `outer` has at them.
Selection subselect(const Selection& outer, Vector<uint32_t> positions);

}  // namespace firesteel
