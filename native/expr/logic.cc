// AND, OR, and the rows that a condition keeps. `d <> 0 AND n / d > 1` must not divide by zero, so
// an argument that can raise sees only the rows still undecided. One that cannot is run on all the
// rows while most are undecided, since picking them out would cost more than it saves.
#include "expr/composite.h"
#include "expr/flags.h"

namespace firesteel {
namespace {

bool shouldNarrow(const Expression& next, size_t undecided, size_t size) {
  if (undecided == size) return false;
  return next.traits.mayRaise || !next.traits.isCheap || undecided < size / 4;
}

class Junction final : public Composite {
 public:
  /// One argument that is `decisiveValue` settles the result: false for AND, true for OR.
  Junction(bool decisiveValue, Expressions arguments)
      : Composite(atomicType(TypeKind::Boolean), std::move(arguments)), decisive(decisiveValue) {}

  ColumnStatistics statistics(std::span<const ColumnStatistics> input) const override {
    const auto mayBeNull = [&](auto& arg) { return arg->statistics(input).mayHaveNulls; };
    return {std::ranges::any_of(args, mayBeNull), rangeOfType(type)};
  }

  const bool decisive;

 private:
  /// In this order, a row's state is the largest that any argument gives it.
  enum State : int8_t { Open, Unknown, Settled };

  ColumnPtr compute(const Batch& batch, Evaluation& evaluation) const override {
    Flags states(batch.size, Open);
    for (const ExpressionPtr& arg : args) {
      if (!apply(*arg, states, batch, evaluation)) break;
    }
    Bitmap validity;
    if (std::memchr(states.data(), Unknown, states.size())) {
      validity = validityWhere(batch.size, [&](size_t row) { return states[row] != Unknown; });
    }
    const bool settledValue = decisive;
    for (int8_t& state : states) state = (state == Settled) == settledValue ? 1 : 0;
    return makeFlat(type, std::move(states), shareValidity(std::move(validity)));
  }

  /// False if every row was settled already.
  bool apply(const Expression& arg, Flags& states, const Batch& batch,
             Evaluation& evaluation) const {
    const TruthCodes codes{decisive ? Settled : Open, decisive ? Open : Settled, Unknown};
    Flags undecided{std::span<const int8_t>(states)};
    for (int8_t& flag : undecided) flag = flag != Settled ? 1 : 0;
    const size_t count = countSet(undecided);
    if (count == 0) return false;
    if (shouldNarrow(arg, count, batch.size)) {
      const Selection rows(positionsOfSet(undecided));
      const Flags found = truthFlags(evaluateRows(arg, batch, rows, evaluation), codes);
      const int8_t* next = found.data();
      for (const uint32_t row : rows.rows()) states[row] = std::max(states[row], *next++);
    } else {
      const Flags found = truthFlags(arg.evaluate(batch, evaluation), codes);
      const int8_t* next = found.data();
      for (int8_t& state : states) state = std::max(state, *next++);
    }
    return true;
  }
};

const Junction* asJunction(const Expression& expression, bool decisive) {
  const auto* junction = dynamic_cast<const Junction*>(&expression);
  return junction && junction->decisive == decisive ? junction : nullptr;
}

ExpressionPtr makeJunction(bool decisive, Expressions args) {
  check(!args.empty(), "an argument of AND or OR");
  Expressions terms;
  for (ExpressionPtr& arg : args) {
    check(arg->type->kind == TypeKind::Boolean, "boolean arguments of AND and OR");
    if (const Junction* nested = asJunction(*arg, decisive)) {
      terms.insert(terms.end(), nested->args.begin(), nested->args.end());
    } else {
      terms.push_back(std::move(arg));
    }
  }
  return std::make_shared<Junction>(decisive, std::move(terms));
}

}  // namespace

ExpressionPtr makeAnd(Expressions args) {
  return makeJunction(false, std::move(args));
}

ExpressionPtr makeOr(Expressions args) {
  return makeJunction(true, std::move(args));
}

Selection selectWhere(const Expression& condition, const Batch& batch, Evaluation& evaluation) {
  check(condition.type->kind == TypeKind::Boolean, "a boolean condition");
  const Junction* conjunction = asJunction(condition, false);
  const Expression& first = conjunction ? *conjunction->args[0] : condition;
  // `kept` has a flag for each of `rows`, or for each row of the batch until there are `rows`.
  Flags kept = truthFlags(first.evaluate(batch, evaluation));
  std::optional<Selection> rows;
  const auto keptRows = [&] {
    return rows ? subselect(*rows, positionsOfSet(kept)) : Selection(positionsOfSet(kept));
  };
  for (size_t i = 1; conjunction && i < conjunction->args.size(); ++i) {
    const Expression& next = *conjunction->args[i];
    const size_t count = countSet(kept);
    if (count == 0) break;
    if (shouldNarrow(next, count, kept.size())) {
      rows = keptRows();
      kept = Flags(count, 1);
    }
    intersect(kept, truthFlags(rows ? evaluateRows(next, batch, *rows, evaluation)
                                    : next.evaluate(batch, evaluation)));
  }
  return keptRows();
}

}  // namespace firesteel
