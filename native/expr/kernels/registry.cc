#include "expr/kernels/registry.h"

namespace firesteel {

BoundKernel bindKernel(const std::string& name, const Signature& signature) {
  bool isKnown = false;
  for (const auto table : {arithmeticKernels, castKernels, comparisonKernels, datetimeKernels,
                           decimalKernels, mathKernels, nestedKernels, partitioningKernels,
                           predicateKernels, roundingKernels, stringKernels}) {
    for (const KernelEntry& entry : table()) {
      if (entry.name != name) continue;
      isKnown = true;
      if (const std::optional<Kernel> kernel = entry.bind(signature)) return {entry, *kernel};
    }
  }
  if (!isKnown) failInternal("no kernel is named " + name);
  std::string types;
  for (const ExpressionPtr& arg : signature.args) {
    types += (types.empty() ? "" : ", ") + arg->type->sql();
  }
  failInternal("no kernel " + name + "(" + types + ") gives " + signature.type->sql());
}

}  // namespace firesteel
