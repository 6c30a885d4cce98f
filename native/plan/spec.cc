#include "plan/spec.h"

#include <cmath>

namespace firesteel {
namespace {

template <class T>
const T& expect(const Spec::Value& value, const char* expectation) {
  const T* held = std::get_if<T>(&value);
  check(held != nullptr, expectation);
  return *held;
}

}  // namespace

const Spec& Spec::operator[](std::string_view name) const {
  static const Spec* const absent = new Spec;
  const auto& object = expect<Object>(value_, "an object in the plan");
  const auto found = std::ranges::find(object.names, name);
  return found == object.names.end() ? *absent : object.values[found - object.names.begin()];
}

void Spec::add(std::string name, Spec member) {
  auto& object = std::get<Object>(value_);
  object.names.push_back(std::move(name));
  object.values.push_back(std::move(member));
}

bool Spec::flag() const {
  return expect<bool>(value_, "a boolean in the plan");
}

int64_t Spec::integer() const {
  if (const auto* exact = std::get_if<int64_t>(&value_)) return *exact;
  const double number = expect<double>(value_, "a number in the plan");
  check(std::abs(number) < 0x1p63 && number == std::trunc(number), "an integer in the plan");
  return static_cast<int64_t>(number);
}

uint64_t Spec::count() const {
  check(integer() >= 0, "a count in the plan");
  return integer();
}

const std::string& Spec::text() const {
  return expect<std::string>(value_, "a string in the plan");
}

const Spec::Bytes& Spec::bytes() const {
  return expect<Bytes>(value_, "a typed array in the plan");
}

const Spec::List& Spec::list() const {
  return expect<List>(value_, "a list in the plan");
}

const std::any& Spec::anyHandle() const {
  return expect<Handle>(value_, "a handle in the plan").held;
}

std::vector<uint32_t> Spec::positions() const {
  std::vector<uint32_t> result;
  for (const Spec& item : list()) result.push_back(static_cast<uint32_t>(item.count()));
  return result;
}

const Type* Spec::type() const {
  using enum TypeKind;
  const Spec& self = *this;
  const auto kind = self["kind"].oneOf<TypeKind>({
      {"null", Null},
      {"boolean", Boolean},
      {"byte", Byte},
      {"short", Short},
      {"integer", Integer},
      {"long", Long},
      {"float", Float},
      {"double", Double},
      {"decimal", Decimal},
      {"string", String},
      {"binary", Binary},
      {"date", Date},
      {"timestamp", Timestamp},
      {"array", Array},
      {"map", Map},
      {"struct", Struct},
  });
  if (kind == Decimal) {
    return decimalType(static_cast<int>(self["precision"].integer()),
                       static_cast<int>(self["scale"].integer()));
  }
  if (kind == Array) return nestedType(kind, {self["element"].type()});
  if (kind == Map) return nestedType(kind, {self["key"].type(), self["value"].type()});
  if (kind != Struct) return atomicType(kind);
  std::vector<const Type*> fields;
  for (const Spec& field : self["fields"].list()) fields.push_back(field["type"].type());
  return nestedType(kind, std::move(fields));
}

std::vector<const Type*> Spec::types() const {
  std::vector<const Type*> result;
  for (const Spec& item : list()) result.push_back(item.type());
  return result;
}

}  // namespace firesteel
