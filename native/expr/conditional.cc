// CASE and COALESCE. Each argument is evaluated for just the rows that reach it, as in Spark, so a
// branch never raises for a row that took another.
#include "expr/assemble.h"
#include "expr/composite.h"
#include "expr/flags.h"

namespace firesteel {
namespace {

/// `unite`, without the dictionary, which an assembled column no longer has.
ColumnStatistics eitherOf(const ColumnStatistics& a, const ColumnStatistics& b) {
  ColumnStatistics either = unite(a, b);
  either.dictionary = nullptr;
  return either;
}

ColumnStatistics ofNoRows(const Type* type) {
  ColumnStatistics none{.mayHaveNulls = false, .distinct = 0};
  if (type->isWordInteger()) none.range = Range{};
  return none;
}

class Case final : public Composite {
 public:
  Case(const Type* resultType, Expressions arguments)
      : Composite(resultType, std::move(arguments), {.isCheap = false}) {}

  ColumnStatistics statistics(std::span<const ColumnStatistics> input) const override {
    ColumnStatistics all = eitherOf(ofNoRows(type), args.back()->statistics(input));
    for (size_t i = 1; i < args.size(); i += 2) all = eitherOf(all, args[i]->statistics(input));
    return all;
  }

 private:
  ColumnPtr compute(const Batch& batch, Evaluation& evaluation) const override {
    std::vector<Piece> pieces;
    const auto take = [&](const Expression& value, const Selection& rows) {
      if (rows.size > 0) pieces.push_back({evaluateRows(value, batch, rows, evaluation), rows});
    };
    Selection remaining(countFrom(0, batch.size));
    for (size_t i = 0; i + 1 < args.size() && remaining.size > 0; i += 2) {
      Flags holds = truthFlags(evaluateRows(*args[i], batch, remaining, evaluation));
      take(*args[i + 1], subselect(remaining, positionsOfSet(holds)));
      invert(holds);
      remaining = subselect(remaining, positionsOfSet(holds));
    }
    take(*args.back(), remaining);
    return assemble(type, batch.size, pieces);
  }
};

class Coalesce final : public Composite {
 public:
  Coalesce(const Type* resultType, Expressions arguments)
      : Composite(resultType, std::move(arguments), {.isCheap = false}) {}

  ColumnStatistics statistics(std::span<const ColumnStatistics> input) const override {
    ColumnStatistics all = ofNoRows(type);
    for (const ExpressionPtr& arg : args) {
      const ColumnStatistics next = arg->statistics(input);
      all = eitherOf(all, next);
      all.mayHaveNulls = next.mayHaveNulls;
      if (!all.mayHaveNulls) break;
    }
    return all;
  }

 private:
  ColumnPtr compute(const Batch& batch, Evaluation& evaluation) const override {
    std::vector<Piece> pieces;
    Selection remaining(countFrom(0, batch.size));
    for (size_t i = 0; remaining.size > 0; ++i) {
      const ColumnPtr values = evaluateRows(*args[i], batch, remaining, evaluation);
      Flags flags = values->mayHaveNulls && i + 1 < args.size() ? nullFlags(*values) : Flags();
      Vector<uint32_t> missing = positionsOfSet(flags);
      if (missing.empty()) {
        pieces.push_back({values, remaining});
        break;
      }
      invert(flags);
      pieces.push_back({select(values, Selection(positionsOfSet(flags))),
                        subselect(remaining, positionsOfSet(flags))});
      remaining = subselect(remaining, std::move(missing));
    }
    return assemble(type, batch.size, pieces);
  }
};

}  // namespace

ExpressionPtr makeCase(const Type* type, Expressions args) {
  check(args.size() % 2 == 1, "a last value after the branches of CASE");
  for (size_t i = 0; i < args.size(); ++i) {
    const bool isCondition = i % 2 == 0 && i + 1 < args.size();
    check(args[i]->type == (isCondition ? atomicType(TypeKind::Boolean) : type),
          "boolean conditions and values of one type in CASE");
  }
  return std::make_shared<Case>(type, std::move(args));
}

ExpressionPtr makeCoalesce(const Type* type, Expressions args) {
  check(!args.empty(), "an argument of COALESCE");
  for (const ExpressionPtr& arg : args) check(arg->type == type, "values of one type in COALESCE");
  return std::make_shared<Coalesce>(type, std::move(args));
}

}  // namespace firesteel
