#include "column/type.h"

#include <array>
#include <map>
#include <mutex>
#include <tuple>

namespace firesteel {
namespace {

struct KindFacts {
  const char* sql;
  Storage storage;
};

constexpr std::array<KindFacts, 16> kFacts{{
    {"VOID", Storage::Int8},
    {"BOOLEAN", Storage::Int8},
    {"TINYINT", Storage::Int8},
    {"SMALLINT", Storage::Int16},
    {"INT", Storage::Int32},
    {"BIGINT", Storage::Int64},
    {"FLOAT", Storage::Float},
    {"DOUBLE", Storage::Double},
    {"DECIMAL", Storage::Int64},
    {"STRING", Storage::View},
    {"BINARY", Storage::View},
    {"DATE", Storage::Int32},
    {"TIMESTAMP", Storage::Int64},
    {"ARRAY", Storage::List},
    {"MAP", Storage::List},
    {"STRUCT", Storage::Struct},
}};

const KindFacts& factsOf(TypeKind kind) {
  return kFacts[static_cast<size_t>(kind)];
}

const Type* intern(const Type& type) {
  using Key = std::tuple<TypeKind, int, int, std::vector<const Type*>>;
  static auto* const mutex = new std::mutex;
  static auto* const types = new std::map<Key, Type>;
  std::lock_guard lock(*mutex);
  return &types->try_emplace({type.kind, type.precision, type.scale, type.children}, type)
              .first->second;
}

}  // namespace

size_t Type::width() const {
  return visitAtomic(this, []<class T>(T) { return sizeof(T); });
}

std::string Type::sql() const {
  std::string text = factsOf(kind).sql;
  if (kind == TypeKind::Decimal) {
    return text + "(" + std::to_string(precision) + "," + std::to_string(scale) + ")";
  }
  if (!isNested()) return text;
  text += "<";
  for (size_t i = 0; i < children.size(); ++i) text += (i > 0 ? ", " : "") + children[i]->sql();
  return text + ">";
}

const Type* atomicType(TypeKind kind) {
  static const auto types = [] {
    std::array<const Type*, kFacts.size()> all{};
    for (size_t i = 0; i < all.size(); ++i) {
      all[i] = intern({static_cast<TypeKind>(i), kFacts[i].storage, 0, 0, {}});
    }
    return all;
  }();
  check(kind != TypeKind::Decimal && kind < TypeKind::Array, "a type without parameters");
  return types[static_cast<size_t>(kind)];
}

const Type* decimalType(int precision, int scale) {
  check(precision >= 1 && precision <= Type::kMaxPrecision && scale >= 0 && scale <= precision,
        "a valid decimal type");
  const Storage storage = precision <= Type::kMaxInt64Precision ? Storage::Int64 : Storage::Int128;
  return intern({TypeKind::Decimal, storage, precision, scale, {}});
}

const Type* nestedType(TypeKind kind, std::vector<const Type*> children) {
  return intern({kind, factsOf(kind).storage, 0, 0, std::move(children)});
}

}  // namespace firesteel
