#include "expr/composite.h"

#include "runtime/counters.h"

namespace firesteel {
namespace {

ExpressionTraits combineTraits(ExpressionTraits all, const Type* type, const Expressions& args) {
  all.isCheap &= type->storage < Storage::View;
  for (const ExpressionPtr& arg : args) {
    const ExpressionTraits& traits = arg->traits;
    all.inputs.insert(all.inputs.end(), traits.inputs.begin(), traits.inputs.end());
    all.mayRaise |= traits.mayRaise;
    all.isCheap &= traits.isCheap && arg->type->storage < Storage::View;
    all.readsPartition |= traits.readsPartition;
    all.callsJavaScript |= traits.callsJavaScript;
  }
  std::sort(all.inputs.begin(), all.inputs.end());
  all.inputs.erase(std::unique(all.inputs.begin(), all.inputs.end()), all.inputs.end());
  return all;
}

/// Has the shape of `batch`, and none of its columns yet.
Batch blankLike(const Batch& batch, uint32_t size) {
  return {size, std::vector<ColumnPtr>(batch.columns.size()), batch.partition};
}

void checkInputs(const Expression& expression, const Batch& batch) {
  const std::vector<uint32_t>& inputs = expression.traits.inputs;
  check(inputs.empty() || inputs.back() < batch.columns.size(), "a column of the input");
}

bool hasNullsBeyond(const Column& result, const Column& base) {
  bool found = false;
  forEachNull(result.validity.get(), result.size, [&](size_t row) { found |= !base.isNull(row); });
  return found;
}

}  // namespace

Composite::Composite(const Type* resultType, Expressions arguments, const ExpressionTraits& own)
    : Expression(resultType, combineTraits(own, resultType, arguments)),
      args(std::move(arguments)) {}

ColumnPtr Composite::evaluate(const Batch& batch, Evaluation& evaluation) const {
  if (batch.size == 0) return makeNulls(type, 0);
  checkInputs(*this, batch);
  const auto isConstant = [&](uint32_t input) {
    return batch.columns[input]->encoding == Encoding::Constant;
  };
  if (std::ranges::all_of(traits.inputs, isConstant)) return computeOnce(batch, evaluation);
  // A user's function must not see values that the query never gave it.
  if (traits.inputs.size() == 1 && !traits.readsPartition && !traits.callsJavaScript &&
      batch.columns[traits.inputs[0]]->encoding == Encoding::Indexed &&
      evaluation.query.settings.fastPaths) {
    if (ColumnPtr result = computeOnBase(batch, evaluation)) return result;
  }
  return compute(batch, evaluation);
}

ColumnPtr Composite::computeOnce(const Batch& batch, Evaluation& evaluation) const {
  ColumnPtr ofThisBatch;
  const bool neverChanges = traits.inputs.empty() && !traits.readsPartition;
  ColumnPtr& value = neverChanges ? evaluation.memos[this].result : ofThisBatch;
  if (!value) {
    Batch row = blankLike(batch, 1);
    for (const uint32_t input : traits.inputs) row.columns[input] = batch.columns[input]->base;
    value = flatten(compute(row, evaluation));
  }
  return makeConstant(value, batch.size);
}

ColumnPtr Composite::computeOnBase(const Batch& batch, Evaluation& evaluation) const {
  const Column& column = *batch.columns[traits.inputs[0]];
  const ColumnPtr& base = column.base;
  Evaluation::Memo& memo = evaluation.memos[this];
  const bool sameDictionary =
      memo.base && base->dictionaryId != 0 && memo.base->dictionaryId == base->dictionaryId;
  if (!sameDictionary && memo.base != base) {
    memo = {base, nullptr};
  } else if (base->size > memo.base->size) {
    memo.base = base;
    memo.result = nullptr;
  }
  if (memo.failed) return nullptr;
  memo.rowsSeen += batch.size;
  if (!memo.result && memo.rowsSeen >= memo.base->size) {
    remember(memo, blankLike(batch, memo.base->size), evaluation);
  }
  if (!memo.result) return nullptr;
  return makeIndexed(memo.result, {column.data, column.indices()}, batch.size,
                     column.mayHaveNulls || memo.addsNulls);
}

void Composite::remember(Evaluation::Memo& memo, Batch ofBase, Evaluation& evaluation) const {
  evaluation.query.checkInterrupt();
  ofBase.columns[traits.inputs[0]] = memo.base;
  try {
    memo.result = flatten(compute(ofBase, evaluation));
  } catch (const Error& error) {
    if (!isCausedByRow(error)) throw;
    memo.failed = true;
    return;
  }
  memo.addsNulls = hasNullsBeyond(*memo.result, *memo.base);
  // A dictionary that grows is computed again only when as many new rows have paid for it.
  memo.rowsSeen = 0;
  countEvent("expression.onDictionary");
}

bool isCausedByRow(const Error& error) {
  return error.condition != "CANCELLED" && error.condition != "CALLBACK_FAILED" &&
         error.condition != "INTERNAL_ERROR";
}

ColumnPtr evaluateRows(const Expression& expression, const Batch& batch, const Selection& rows,
                       Evaluation& evaluation) {
  if (rows.size == batch.size) return expression.evaluate(batch, evaluation);
  checkInputs(expression, batch);
  Batch narrowed = blankLike(batch, rows.size);
  for (const uint32_t input : expression.traits.inputs) {
    narrowed.columns[input] = select(batch.columns[input], rows);
  }
  return expression.evaluate(narrowed, evaluation);
}

Selection subselect(const Selection& outer, Vector<uint32_t> positions) {
  const uint32_t* rows = outer.indices.get();
  for (uint32_t& position : positions) position = rows[position];
  return Selection(std::move(positions));
}

}  // namespace firesteel
