// NOT, and the tests for null and NaN.
#include "expr/flags.h"
#include "expr/kernels/registry.h"
#include "expr/lanes.h"
#include "expr/row_kernel.h"

namespace firesteel {
namespace {

ColumnPtr runNot(const Call& call) {
  return mapLanes<int8_t>(call, [](int8_t value, int8_t /*same*/) -> int8_t { return value == 0; });
}

ColumnPtr runIsNull(const Call& call) {
  return makeFlat(call.type, nullFlags(*call.args[0]));
}

ColumnPtr runIsNotNull(const Call& call) {
  Flags flags = nullFlags(*call.args[0]);
  invert(flags);
  return makeFlat(call.type, std::move(flags));
}

template <class T>
bool isNan(T value) noexcept {
  return value != value;
}

/// Null is not NaN, so the answer for it is false.
template <class T>
ColumnPtr runIsNan(const Call& call) {
  return makeFlat(call.type, truthFlags(kByRow<isNan<T>>(call)));
}

template <Kernel::Run Run, class Argument, Nulls NullRule = Nulls::Never>
std::optional<Kernel> bindTest(const Signature& signature) {
  const bool fits = signature.args.size() == 1 && signature.returns(TypeKind::Boolean) &&
                    RowType<Argument>::matches(signature.argType(0));
  return fits ? std::optional(Kernel{Run, NullRule}) : std::nullopt;
}

constexpr KernelEntry kKernels[] = {
    {"not", bindTest<runNot, bool, Nulls::Propagated>},
    {"is_null", bindTest<runIsNull, Cell>},
    {"is_not_null", bindTest<runIsNotNull, Cell>},
    {"is_nan", bindTest<runIsNan<float>, float>},
    {"is_nan", bindTest<runIsNan<double>, double>},
};

}  // namespace

KernelTable predicateKernels() {
  return kKernels;
}

}  // namespace firesteel
