// The C++ types in which a row function takes and gives Spark's values. `RowType<T>` says which of
// Spark's types a `T` stands for, and how one is read from a column and written to a result.
#pragma once

#include "expr/decimal.h"
#include "expr/operands.h"
#include "text/format.h"

namespace firesteel {

struct Date {
  int32_t days;
};

struct Timestamp {
  int64_t micros;
};

/// A value of any of the four integer types. A result is cut to the width of the call's type.
struct Integer {
  int64_t value;
};

/// A value of Spark's binary type. `std::string_view` is its string type.
struct Binary {
  std::string_view bytes;
};

/// A value of any type, by where it is.
struct Cell {
  const Column& flat;
  size_t position;
};

struct RowOutput {
  void* values;
  Storage storage;
  StringHeap* heap;

  template <class Stored>
  void store(size_t row, Stored value) const {
    static_cast<Stored*>(values)[row] = value;
  }
};

template <class Stored>
const Stored& storedAt(const Operand& operand, size_t row) {
  return static_cast<const Stored*>(operand.values)[row & operand.mask];
}

template <class T>
struct RowType;

template <TypeKind Kind>
struct OfKind {
  static bool matches(const Type* type) { return type->kind == Kind; }
};

/// For a `T` that is no more than the number in which it is held.
template <class T, TypeKind Kind, class Stored = T>
struct HeldAsNumber : OfKind<Kind> {
  static T read(const Operand& from, size_t row) { return T{storedAt<Stored>(from, row)}; }
  static void write(const RowOutput& to, size_t row, T value) {
    to.store(row, std::bit_cast<Stored>(value));
  }
};

template <>
struct RowType<int32_t> : HeldAsNumber<int32_t, TypeKind::Integer> {};
template <>
struct RowType<int64_t> : HeldAsNumber<int64_t, TypeKind::Long> {};
template <>
struct RowType<float> : HeldAsNumber<float, TypeKind::Float> {};
template <>
struct RowType<double> : HeldAsNumber<double, TypeKind::Double> {};
template <>
struct RowType<Date> : HeldAsNumber<Date, TypeKind::Date, int32_t> {};
template <>
struct RowType<Timestamp> : HeldAsNumber<Timestamp, TypeKind::Timestamp, int64_t> {};

template <>
struct RowType<bool> : OfKind<TypeKind::Boolean> {
  static bool read(const Operand& from, size_t row) { return storedAt<int8_t>(from, row) != 0; }
  static void write(const RowOutput& to, size_t row, bool value) { to.store<int8_t>(row, value); }
};

template <>
struct RowType<Integer> {
  static bool matches(const Type* type) { return isInteger(type); }
  static Integer read(const Operand& from, size_t row) {
    const Storage storage = from.flat->type->storage;
    if (storage == Storage::Int64) return {storedAt<int64_t>(from, row)};
    if (storage == Storage::Int32) return {storedAt<int32_t>(from, row)};
    return {storage == Storage::Int16 ? storedAt<int16_t>(from, row) : storedAt<int8_t>(from, row)};
  }
  static void write(const RowOutput& to, size_t row, Integer integer) {
    if (to.storage == Storage::Int64) return to.store(row, integer.value);
    if (to.storage == Storage::Int32) return to.store(row, static_cast<int32_t>(integer.value));
    if (to.storage == Storage::Int16) return to.store(row, static_cast<int16_t>(integer.value));
    to.store(row, static_cast<int8_t>(integer.value));
  }
};

/// A result must have the scale of the call's type, and fit its precision.
template <>
struct RowType<Decimal> : OfKind<TypeKind::Decimal> {
  static Decimal read(const Operand& from, size_t row) {
    const Type* type = from.flat->type;
    if (type->storage == Storage::Int64) return {storedAt<int64_t>(from, row), type->scale};
    return {storedAt<Int128>(from, row), type->scale};
  }
  static void write(const RowOutput& to, size_t row, const Decimal& value) {
    if (to.storage == Storage::Int128) return to.store(row, value.unscaled);
    to.store(row, static_cast<int64_t>(value.unscaled));
  }
};

/// A result is not copied: it must be part of an argument, a literal, or in the call's heap.
template <>
struct RowType<std::string_view> : OfKind<TypeKind::String> {
  static std::string_view read(const Operand& from, size_t row) {
    return storedAt<StringView>(from, row).text();
  }
  static void write(const RowOutput& to, size_t row, std::string_view text) {
    to.store(row, StringView(text));
  }
};

/// As for a string.
template <>
struct RowType<Binary> : OfKind<TypeKind::Binary> {
  static Binary read(const Operand& from, size_t row) {
    return {storedAt<StringView>(from, row).text()};
  }
  static void write(const RowOutput& to, size_t row, Binary value) {
    to.store(row, StringView(value.bytes));
  }
};

/// Only a result.
template <>
struct RowType<ShortText> : OfKind<TypeKind::String> {
  static void write(const RowOutput& to, size_t row, const ShortText& text) {
    to.store(row, to.heap->add(text.view()));
  }
};

/// Only an argument.
template <>
struct RowType<Cell> {
  static bool matches(const Type* /*type*/) { return true; }
  static Cell read(const Operand& from, size_t row) { return {*from.flat, row & from.mask}; }
};

}  // namespace firesteel
