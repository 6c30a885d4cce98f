// The engine's one exception. It carries Spark's error condition, which the TypeScript side turns
// into the matching class. Invalid input, unsupported features and our own faults are told apart.
#pragma once

#include <exception>
#include <string>

namespace firesteel {

/// A plain value: a copy shares nothing with the original, and so can go to another thread.
class Error : public std::exception {
 public:
  Error(std::string conditionName, std::string text)
      : condition(std::move(conditionName)), message(std::move(text)) {}

  const char* what() const noexcept override { return message.c_str(); }

  std::string condition;
  std::string message;
  /// The failing expression as the user would write it, or empty.
  std::string context;
};

/// The exception that is being handled, whatever its type.
Error currentError();

[[noreturn]] void fail(const char* condition, const std::string& message);
[[noreturn]] void failUnsupported(const std::string& feature);
[[noreturn]] void failLimit(const std::string& message);
[[noreturn]] void failInternal(const std::string& message);

/// An invariant that is checked in release builds too: breaking it must not crash the process.
inline void check(bool holds, const char* expectation) {
  if (!holds) [[unlikely]] {
    failInternal(std::string("expected ") + expectation);
  }
}

}  // namespace firesteel
