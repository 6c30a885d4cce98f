// Finds a kernel by name among the tables of this folder's files.
#pragma once

#include "expr/kernel.h"

namespace firesteel {

struct BoundKernel {
  const KernelEntry& entry;
  Kernel kernel;
};

/// Throws if no kernel has that name, or if none of that name fits the signature.
BoundKernel bindKernel(const std::string& name, const Signature& signature);

KernelTable arithmeticKernels();
KernelTable castKernels();
KernelTable comparisonKernels();
KernelTable datetimeKernels();
KernelTable decimalKernels();
KernelTable mathKernels();
KernelTable nestedKernels();
KernelTable partitioningKernels();
KernelTable predicateKernels();
KernelTable roundingKernels();
KernelTable stringKernels();

}  // namespace firesteel
