#include "runtime/error.h"

namespace firesteel {

void fail(const char* condition, const std::string& message) {
  throw Error(condition, message);
}

void failUnsupported(const std::string& feature) {
  fail("UNSUPPORTED_FEATURE", feature + " is not supported.");
}

void failLimit(const std::string& message) {
  fail("LIMIT_EXCEEDED", message);
}

void failInternal(const std::string& message) {
  fail("INTERNAL_ERROR", "A fault in Firesteel's engine: " + message + ".");
}

}  // namespace firesteel
