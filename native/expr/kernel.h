// What a scalar function is to the engine. Each file of `kernels/` ends in a table of names and
// binders. A name may have several lines: the first whose binder takes the call's types is used.
//
// Most binders are `rowKernel<function>` of row_kernel.h, which needs only a function of one row.
#pragma once

#include "expr/expression.h"

namespace firesteel {

/// A call as it is planned.
struct Signature {
  const Type* type;
  std::span<const ExpressionPtr> args;
  ErrorMode mode;

  const Type* argType(size_t index) const { return args[index]->type; }
  bool returns(TypeKind kind) const { return type->kind == kind; }
  bool allArgsAre(const Type* wanted) const {
    return std::ranges::all_of(args, [=](auto& arg) { return arg->type == wanted; });
  }
  bool raises() const { return mode == ErrorMode::Raise; }
};

/// A call as it runs, on one batch.
struct Call {
  const Type* type;
  /// Of `size` rows each, in any encoding.
  std::span<const ColumnPtr> args;
  size_t size;
  ErrorMode mode;
  const TimeZoneRules& timeZone;
  int32_t partition = 0;
  /// For the long strings of the result. It is set while a row function that gives strings runs.
  StringHeap* heap = nullptr;

  bool raises() const { return mode == ErrorMode::Raise; }

  /// A step of this call, with other arguments and another result.
  Call step(const Type* resultType, std::span<const ColumnPtr> stepArgs) const {
    return {resultType, stepArgs, stepArgs[0]->size, mode, timeZone, partition};
  }
};

/// Where a result's nulls come from.
enum class Nulls : uint8_t {
  /// It is null exactly where an argument is.
  Propagated,
  /// It is null where an argument is, and may be elsewhere.
  Added,
  /// The kernel looks at null arguments itself, and may give null.
  Inspected,
  /// The kernel looks at null arguments itself, and never gives null.
  Never,
};

struct Kernel {
  using Run = ColumnPtr (*)(const Call& call);

  Run run;
  Nulls nulls = Nulls::Propagated;
  /// Whether some value makes it throw. Running out of memory does not count.
  bool mayRaise = false;
  /// Spark evaluates a divisor first, and the dividend only where the divisor is not null.
  bool lastArgumentFirst = false;
  bool readsPartition = false;
};

/// For a kernel that meets values it cannot handle: an error in ANSI mode, else maybe a null.
inline Kernel fallibleKernel(Kernel::Run run, const Signature& signature) {
  return {run, signature.raises() ? Nulls::Propagated : Nulls::Added, signature.raises()};
}

struct KernelEntry {
  std::string_view name;
  /// Nothing if the types or the number of arguments are not those of this kernel.
  std::optional<Kernel> (*bind)(const Signature& signature);
  /// Optional. Bounds the result, given a range for each argument, none of which is empty.
  std::optional<Range> (*range)(const Signature& signature, std::span<const Range> args) = nullptr;
};

using KernelTable = std::span<const KernelEntry>;

template <int64_t Min, int64_t Max>
std::optional<Range> fixedRange(const Signature& /*signature*/, std::span<const Range> /*args*/) {
  return Range{Min, Max};
}

/// The promise for an integer result whose exact value is from `min` to `max`. There is none if it
/// can wrap around.
std::optional<Range> rangeOfExact(const Signature& signature, Int128 min, Int128 max);

inline bool isInteger(const Type* type) {
  return type->kind >= TypeKind::Byte && type->kind <= TypeKind::Long;
}

inline bool isFloating(const Type* type) {
  return type->kind == TypeKind::Float || type->kind == TypeKind::Double;
}

}  // namespace firesteel
