// Spark's types, without field names or nullability, which never change how a value is held.
// Types are interned and never freed, so two are equal exactly when their pointers are.
#pragma once

#include <cstdint>
#include <string>
#include <type_traits>
#include <vector>

#include "column/string_view.h"
#include "runtime/error.h"

namespace firesteel {

using Int128 = __int128;
using UInt128 = unsigned __int128;

enum class TypeKind : uint8_t {
  Null,
  Boolean,
  Byte,
  Short,
  Integer,
  Long,
  Float,
  Double,
  Decimal,
  String,
  Binary,
  Date,
  Timestamp,
  Array,
  Map,
  Struct,
};

/// How values are held. A boolean is an `Int8` of 0 or 1; a map is a `List` with two children.
enum class Storage : uint8_t {
  Int8,
  Int16,
  Int32,
  Int64,
  Int128,
  Float,
  Double,
  View,
  List,
  Struct
};

struct Type {
  static constexpr int kMaxInt64Precision = 18;
  static constexpr int kMaxPrecision = 38;

  TypeKind kind;
  Storage storage;
  int precision;
  int scale;
  /// An array's element; a map's key and value; a struct's fields.
  std::vector<const Type*> children;

  bool isNested() const { return storage >= Storage::List; }
  /// Held as an integer of at most 64 bits, and so described by a range.
  bool isWordInteger() const { return storage <= Storage::Int64; }
  /// Bytes in one value. Not for nested types.
  size_t width() const;
  /// As Spark's errors spell it: `BIGINT`, `DECIMAL(10,2)`, `ARRAY<INT>`.
  std::string sql() const;
};

const Type* atomicType(TypeKind kind);
const Type* decimalType(int precision, int scale);
const Type* nestedType(TypeKind kind, std::vector<const Type*> children);

/// Calls `visit(T{})` with the C++ type that holds `type`, for which `isWordInteger` holds.
template <class Visit>
decltype(auto) visitWordInteger(const Type* type, const Visit& visit) {
  switch (type->storage) {
    case Storage::Int8:
      return visit(int8_t{});
    case Storage::Int16:
      return visit(int16_t{});
    case Storage::Int32:
      return visit(int32_t{});
    case Storage::Int64:
      return visit(int64_t{});
    default:
      failInternal("no kernel for " + type->sql());
  }
}

/// The same for any type that is held as a number.
template <class Visit>
decltype(auto) visitNumber(const Type* type, const Visit& visit) {
  switch (type->storage) {
    case Storage::Int128:
      return visit(Int128{});
    case Storage::Float:
      return visit(float{});
    case Storage::Double:
      return visit(double{});
    default:
      return visitWordInteger(type, visit);
  }
}

/// The same for any type that is not nested.
template <class Visit>
decltype(auto) visitAtomic(const Type* type, const Visit& visit) {
  if (type->storage == Storage::View) return visit(StringView{});
  return visitNumber(type, visit);
}

}  // namespace firesteel
