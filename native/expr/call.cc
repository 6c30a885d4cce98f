// A call of a kernel. Where one argument is null Spark does not evaluate the next, so `a + 1 / b`
// is null, and no error, in a row with a null `a` and a zero `b`. Such rows are rare and skipping
// them is costly, so a worker starts to do it only once an argument has raised.
#include "expr/assemble.h"
#include "expr/composite.h"
#include "expr/flags.h"
#include "expr/kernels/registry.h"

namespace firesteel {
namespace {

class KernelCall final : public Composite {
 public:
  KernelCall(const Type* resultType, Expressions arguments, const KernelEntry& entry,
             const Kernel& kernel, ErrorMode mode, std::string context)
      : Composite(resultType, std::move(arguments),
                  {.mayRaise = kernel.mayRaise, .readsPartition = kernel.readsPartition}),
        entry_(entry),
        kernel_(kernel),
        mode_(mode),
        context_(std::move(context)) {}

  ColumnStatistics statistics(std::span<const ColumnStatistics> input) const override {
    ColumnStatistics result{kernel_.nulls == Nulls::Added || kernel_.nulls == Nulls::Inspected};
    std::vector<Range> ranges;
    for (const ExpressionPtr& arg : args) {
      const ColumnStatistics known = arg->statistics(input);
      result.mayHaveNulls |= known.mayHaveNulls && propagatesNulls();
      ranges.push_back(arg->type->isWordInteger() ? known.range.value_or(rangeOfType(arg->type))
                                                  : Range{INT64_MIN, INT64_MAX});
    }
    if (type->kind == TypeKind::Boolean) {
      result.range = rangeOfType(type);
    } else if (entry_.range && type->isWordInteger()) {
      if (std::ranges::none_of(ranges, &Range::isEmpty)) {
        result.range = entry_.range({type, args, mode_}, ranges);
      }
    }
    return result;
  }

 private:
  bool propagatesNulls() const { return kernel_.nulls <= Nulls::Added; }

  ColumnPtr compute(const Batch& batch, Evaluation& evaluation) const override {
    std::vector<ColumnPtr> values(args.size());
    for (size_t i = 0; i < args.size(); ++i) {
      const size_t index = kernel_.lastArgumentFirst ? args.size() - 1 - i : i;
      values[index] = evaluateArgument(*args[index], values, batch, evaluation);
      if (propagatesNulls() && values[index]->encoding == Encoding::Constant &&
          values[index]->mayHaveNulls) {
        return makeConstant(makeNulls(type, 1), batch.size);
      }
    }
    try {
      const TimeZoneRules& zone = evaluation.query.settings.timeZone;
      return kernel_.run({type, values, batch.size, mode_, zone, batch.partition});
    } catch (Error& error) {
      if (error.context.empty()) error.context = context_;
      throw;
    }
  }

  /// `earlier` has the arguments that are evaluated already, and null pointers for the others.
  ColumnPtr evaluateArgument(const Expression& arg, std::span<const ColumnPtr> earlier,
                             const Batch& batch, Evaluation& evaluation) const {
    const auto mayExcuse = [](const ColumnPtr& column) { return column && column->mayHaveNulls; };
    if (!arg.traits.mayRaise || !propagatesNulls() || std::ranges::none_of(earlier, mayExcuse)) {
      return arg.evaluate(batch, evaluation);
    }
    if (!evaluation.skipsNullRows) {
      try {
        return arg.evaluate(batch, evaluation);
      } catch (const Error& error) {
        if (!isCausedByRow(error)) throw;
        evaluation.skipsNullRows = true;
      }
    }
    Flags wanted(batch.size, 1);
    for (const ColumnPtr& column : earlier) {
      if (!mayExcuse(column)) continue;
      Flags present = nullFlags(*column);
      invert(present);
      intersect(wanted, present);
    }
    const Selection rows(positionsOfSet(wanted));
    const Piece piece{evaluateRows(arg, batch, rows, evaluation), rows};
    return assemble(arg.type, batch.size, {&piece, 1});
  }

  const KernelEntry& entry_;
  Kernel kernel_;
  ErrorMode mode_;
  std::string context_;
};

}  // namespace

std::optional<Range> rangeOfExact(const Signature& signature, Int128 min, Int128 max) {
  const Range limits = rangeOfType(signature.type);
  const bool mayOverflow = min < limits.min || max > limits.max;
  if (mayOverflow && signature.mode == ErrorMode::Legacy) return std::nullopt;
  const auto clamp = [&](Int128 value) {
    return static_cast<int64_t>(std::clamp<Int128>(value, limits.min, limits.max));
  };
  return Range{clamp(min), clamp(max)};
}

ExpressionPtr makeCall(const Type* type, const std::string& kernel, Expressions args,
                       ErrorMode mode, std::string context) {
  const BoundKernel bound = bindKernel(kernel, {type, args, mode});
  return std::make_shared<KernelCall>(type, std::move(args), bound.entry, bound.kernel, mode,
                                      std::move(context));
}

}  // namespace firesteel
