// Makes a kernel of a function of one row, such as
//
//     bool startsWith(std::string_view text, std::string_view prefix) noexcept;
//     {"starts_with", rowKernel<startsWith>},
//
// The function's own signature is the kernel's, in the types of row_types.h. It is never called for
// a row in which an argument is null. It may take `const Call&` first, for the time zone, the mode
// and the heap; it returns `std::optional` if it can give null; and it is `noexcept` unless some
// value makes it raise.
#pragma once

#include "expr/row_types.h"

namespace firesteel {

template <class Result>
struct RowResult {
  using Value = Result;
  static constexpr bool kIsOptional = false;
};

template <class Present>
struct RowResult<std::optional<Present>> {
  using Value = Present;
  static constexpr bool kIsOptional = true;
};

/// The loop, for a function that is known to suit the call's types.
template <class... Args, class Function, size_t... Index>
ColumnPtr mapRows(Call call, const Function& function, std::index_sequence<Index...> /*args*/) {
  using Result = RowResult<std::invoke_result_t<Function, const Call&, Args...>>;
  using Value = typename Result::Value;
  Operands operands(call);
  std::shared_ptr<StringHeap> heap;
  if constexpr (std::is_same_v<Value, ShortText>) {
    heap = std::make_shared<StringHeap>();
  } else if constexpr (std::is_same_v<Value, std::string_view> || std::is_same_v<Value, Binary>) {
    heap = operands.borrowingHeap();
  }
  call.heap = heap.get();
  Vector<char> values(call.size * call.type->width(), 0);
  const RowOutput output{values.data(), call.type->storage, call.heap};
  const std::array<Operand, sizeof...(Args)> inputs{operands[Index]...};
  const uint64_t* validity = operands.validity();
  for (size_t row = 0, size = call.size; row < size; ++row) {
    if (!isValid(validity, row)) continue;
    const auto result = function(call, RowType<Args>::read(inputs[Index], row)...);
    if constexpr (!Result::kIsOptional) {
      RowType<Value>::write(output, row, result);
    } else if (result) {
      RowType<Value>::write(output, row, *result);
    } else {
      operands.setNull(row);
    }
  }
  return operands.finish(std::move(values), std::move(heap));
}

template <class... Args, class Function>
ColumnPtr mapRows(const Call& call, const Function& function) {
  return mapRows<Args...>(call, function, std::index_sequence_for<Args...>());
}

template <auto Function, class Result, bool IsNoexcept, class... Args>
struct RowFunction {
  static bool matches(const Signature& signature) {
    size_t index = 0;
    return signature.args.size() == sizeof...(Args) &&
           RowType<typename RowResult<Result>::Value>::matches(signature.type) &&
           (RowType<Args>::matches(signature.argType(index++)) && ...);
  }

  static ColumnPtr run(const Call& call) {
    return mapRows<Args...>(call, []([[maybe_unused]] const Call& running, Args... args) {
      if constexpr (std::is_invocable_v<decltype(Function), Args...>) {
        return Function(args...);
      } else {
        return Function(running, args...);
      }
    });
  }

  static constexpr Kernel kKernel{
      run, RowResult<Result>::kIsOptional ? Nulls::Added : Nulls::Propagated, !IsNoexcept};
};

template <auto Function, class Result, bool IsNoexcept, class... Args>
RowFunction<Function, Result, IsNoexcept, Args...> describeRowFunction(
    Result (*)(Args...) noexcept(IsNoexcept));

template <auto Function, class Result, bool IsNoexcept, class... Args>
RowFunction<Function, Result, IsNoexcept, Args...> describeRowFunction(
    Result (*)(const Call&, Args...) noexcept(IsNoexcept));

template <auto Function>
using RowFunctionOf = decltype(describeRowFunction<Function>(Function));

/// The loop alone, for a kernel with a binder of its own.
template <auto Function>
constexpr Kernel::Run kByRow = RowFunctionOf<Function>::run;

template <auto Function>
std::optional<Kernel> rowKernel(const Signature& signature) {
  if (!RowFunctionOf<Function>::matches(signature)) return std::nullopt;
  return RowFunctionOf<Function>::kKernel;
}

/// For a function that raises only in ANSI mode, and gives null only in the other modes.
template <auto Function>
std::optional<Kernel> fallibleRowKernel(const Signature& signature) {
  if (!RowFunctionOf<Function>::matches(signature)) return std::nullopt;
  return fallibleKernel(kByRow<Function>, signature);
}

/// Marks the kernel of `Bind` as a division, whose second argument is evaluated first.
template <auto Bind>
std::optional<Kernel> division(const Signature& signature) {
  std::optional<Kernel> kernel = Bind(signature);
  if (kernel) kernel->lastArgumentFirst = true;
  return kernel;
}

}  // namespace firesteel
