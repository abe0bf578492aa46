#pragma once

namespace twinpath::solver {

/// Gives freed memory back to the system. What one thread has freed is otherwise of no use to
/// another, nor for one large block, and so adds to the peak.
void returnFreedMemory();

}  // namespace twinpath::solver
