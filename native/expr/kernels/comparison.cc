// Comparisons. Spark's order is total, so all six are `equal` or `less` with the arguments swapped
// or the answer inverted, and only those two loops are compiled for each type.
#include "expr/assemble.h"
#include "expr/comparable.h"
#include "expr/flags.h"
#include "expr/kernels/registry.h"
#include "expr/lanes.h"
#include "expr/operands.h"
#include "expr/row_types.h"

namespace firesteel {
namespace {

enum class Test : uint8_t { Equal, Less };

template <Test Which, class T>
int8_t test(const T& a, const T& b) {
  return Which == Test::Equal ? isEqual(a, b) : isLess(a, b);
}

/// For the types that no vector register holds.
template <Test Which, class T>
ColumnPtr compareRows(const Call& call, int8_t inverted) {
  Operands operands(call);
  const Operand left = operands[0];
  const Operand right = operands[1];
  Vector<char> answers(call.size);
  char* out = answers.data();
  for (size_t row = 0, size = call.size; row < size; ++row) {
    out[row] = test<Which>(storedAt<T>(left, row), storedAt<T>(right, row)) ^ inverted;
  }
  return operands.finish(std::move(answers));
}

template <Test Which>
ColumnPtr compare(const Call& outer, const ColumnPtr& left, const ColumnPtr& right,
                  int8_t inverted) {
  const std::array args{comparable(left), comparable(right)};
  const Call call = outer.step(atomicType(TypeKind::Boolean), args);
  return visitAtomic(args[0]->type, [&]<class T>(T) {
    if constexpr (sizeof(T) > sizeof(int64_t)) {
      return compareRows<Which, T>(call, inverted);
    } else {
      return mapLanes<T>(call,
                         [inverted](T a, T b) -> int8_t { return test<Which>(a, b) ^ inverted; });
    }
  });
}

enum Variation : uint8_t { Plain = 0, Inverted = 1, Swapped = 2 };

template <Test Which, int How>
ColumnPtr runComparison(const Call& call) {
  const size_t first = How & Swapped ? 1 : 0;
  return compare<Which>(call, call.args[first], call.args[1 - first], How & Inverted);
}

ColumnPtr runNullSafeEqual(const Call& call) {
  Flags equal = truthFlags(runComparison<Test::Equal, Plain>(call));
  if (call.args[0]->mayHaveNulls && call.args[1]->mayHaveNulls) {
    Flags bothNull = nullFlags(*call.args[0]);
    intersect(bothNull, nullFlags(*call.args[1]));
    for (size_t row = 0; row < call.size; ++row) equal[row] |= bothNull[row];
  }
  return makeFlat(call.type, std::move(equal));
}

template <Kernel::Run Run, Nulls NullRule = Nulls::Propagated>
std::optional<Kernel> bindPredicate(const Signature& signature) {
  const bool fits = signature.args.size() == 2 && signature.returns(TypeKind::Boolean) &&
                    signature.allArgsAre(signature.argType(0));
  return fits ? std::optional(Kernel{Run, NullRule}) : std::nullopt;
}

/// Skips nulls, and of equal values such as 0.0 and -0.0 keeps the first.
template <bool WantsGreatest>
ColumnPtr runExtreme(const Call& call) {
  ColumnPtr best = call.args[0];
  for (const ColumnPtr& next : call.args.subspan(1)) {
    Flags replaces = truthFlags(WantsGreatest ? compare<Test::Less>(call, best, next, 0)
                                              : compare<Test::Less>(call, next, best, 0));
    const Flags missing = nullFlags(*best);
    for (size_t row = 0; row < call.size; ++row) replaces[row] |= missing[row];
    const Selection replaced(positionsOfSet(replaces));
    invert(replaces);
    const Selection kept(positionsOfSet(replaces));
    const std::array<Piece, 2> pieces{
        {{select(best, kept), kept}, {select(next, replaced), replaced}}};
    best = assemble(call.type, call.size, pieces);
  }
  return best;
}

template <bool WantsGreatest>
std::optional<Kernel> bindExtreme(const Signature& signature) {
  if (signature.args.empty() || !signature.allArgsAre(signature.type)) return std::nullopt;
  return Kernel{runExtreme<WantsGreatest>, Nulls::Inspected};
}

std::optional<Range> rangeOfAny(const Signature& /*signature*/, std::span<const Range> args) {
  Range all;
  for (const Range& range : args) all = all.unite(range);
  return all;
}

constexpr KernelEntry kKernels[] = {
    {"equal", bindPredicate<runComparison<Test::Equal, Plain>>},
    {"not_equal", bindPredicate<runComparison<Test::Equal, Inverted>>},
    {"less", bindPredicate<runComparison<Test::Less, Plain>>},
    {"less_equal", bindPredicate<runComparison<Test::Less, Swapped | Inverted>>},
    {"greater", bindPredicate<runComparison<Test::Less, Swapped>>},
    {"greater_equal", bindPredicate<runComparison<Test::Less, Inverted>>},
    {"null_safe_equal", bindPredicate<runNullSafeEqual, Nulls::Never>},
    {"greatest", bindExtreme<true>, rangeOfAny},
    {"least", bindExtreme<false>, rangeOfAny},
};

}  // namespace

KernelTable comparisonKernels() {
  return kKernels;
}

}  // namespace firesteel
